#pragma once

#include <optional>
#include <string>

#include "core/base/files.h"
#include "core/program/program.h"

// What goes into the opening of any kind of file, and what comes out.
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

}  // namespace trackside
