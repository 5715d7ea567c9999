#pragma once

#include <functional>
#include <string_view>

#include "core/project/performance.h"

namespace trackside {

/// Runs the program, and writes the notes that it starts as lines of TSV, after a header.
Diagnostics listNotes(const ProgramPtr& program, const PlayOptions& options,
                      const std::function<void(std::string_view)>& write);

}  // namespace trackside
