#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/hit/dialect.h"

namespace trackside::app {

struct WindowOptions {
    std::vector<std::string> files;  ///< with none, those last open, or the demo
    std::vector<std::string> play;   ///< tracks to start at once
    std::optional<hit::Dialect> dialect;
    std::string root;
    std::uint64_t seed = 0;
};

/// Runs the window until it is closed, and gives the exit status.
int runWindow(const WindowOptions& options);

}  // namespace trackside::app
