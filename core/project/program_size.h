#pragma once

#include <cstddef>

#include "core/base/result.h"
#include "core/program/program.h"

namespace trackside {

/// The size of the files that are loaded together. Each has limits of its own, but a folder may hold
/// thousands.
class ProgramSize {
public:
    /// Fails, naming the file, if with it a limit is passed. The first file always fits.
    Status add(const Program& part, const std::string& file);

private:
    int parts_ = 0;
    std::size_t code_ = 0;
    std::size_t bytes_ = 0;
    std::size_t names_ = 0;
};

}  // namespace trackside
