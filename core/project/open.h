#pragma once

#include <span>
#include <string>

#include "core/program/opening.h"

namespace trackside {

/// Makes one program of sources, tunes, HIT files, archives or folders, with the side files of each.
Opened openProgram(std::span<const std::string> paths, const OpenOptions& options = {});
Opened openProgram(const std::string& path, const OpenOptions& options = {});

}  // namespace trackside
