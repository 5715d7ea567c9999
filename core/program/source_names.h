#pragma once

#include <string>

#include "core/base/result.h"
#include "core/program/debug_info.h"

// The short names by which people know a program's sources.
namespace trackside {

/// The file's name, with as many of its folders as tell it from the other sources.
std::string shortName(const DebugInfo& debug, const std::string& path);

/// The index of the source that a path names, or else the end of a path in any letter case. Fails if several
/// fit.
Result<int> findSource(const DebugInfo& debug, const std::string& name);

}  // namespace trackside
