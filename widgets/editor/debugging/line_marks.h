#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/base/diagnostic.h"
#include "widgets/debug/breakpoint_mark.h"

namespace trackside::editor {

/// In rising order of importance: a line shows the highest.
enum class Arrow { None, OtherPlayer, Caller, Selected };

/// What is shown on and beside one line, apart from its text.
struct LineMarks {
    std::optional<ui::BreakpointMark> breakpoint;
    Arrow arrow = Arrow::None;
    std::string whoIsHere;              ///< whole lines
    std::optional<std::uint64_t> runs;  ///< empty for a line without code, and before anything has run
    std::optional<std::uint32_t> address;
    std::string values;
    std::vector<const Diagnostic*> problems;  ///< errors first
};

/// The marks of one document.
struct Marks {
    /// By line from 0. Breakpoints, arrows and problems are there for all lines, the rest for those that
    /// show.
    std::map<int, LineMarks> lines;
    bool paused = false;
    bool showsRuns = false;
    bool showsAddresses = false;

    const LineMarks& at(int line) const {
        static const LineMarks none;
        const auto found = lines.find(line);
        return found == lines.end() ? none : found->second;
    }
};

}  // namespace trackside::editor
