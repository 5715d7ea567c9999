#pragma once

#include <optional>
#include <span>
#include <string>

#include "core/base/files.h"
#include "core/program/program.h"

namespace trackside {

struct LineRange {
    int first = 0;
    int last = 0;

    bool operator==(const LineRange&) const = default;
};

struct OpenOptions {
    std::optional<hit::Dialect> dialect;  ///< detected if not given
    std::string root;                     ///< where a game's sample paths start, if not found by searching
    SourceReader sources;
    std::optional<LineRange> loop;  ///< rows of a tune to repeat for ever
};

struct Opened {
    ProgramPtr program;  ///< null if nothing can be played
    Diagnostics diagnostics;
};

/// Makes one program of sources, tunes, HIT files, archives or folders, with the side files of each.
Opened openProgram(std::span<const std::string> paths, const OpenOptions& options = {});
Opened openProgram(const std::string& path, const OpenOptions& options = {});

}  // namespace trackside
