#pragma once

#include <cstdlib>
#include <cstring>

namespace trackside::test {

/// The property tests' seed, as in `RC_PARAMS=seed=7`, for a test that draws random numbers of its own.
inline unsigned seed() {
    const char* parameters = std::getenv("RC_PARAMS");
    const char* given = parameters != nullptr ? std::strstr(parameters, "seed=") : nullptr;
    return given != nullptr ? std::strtoul(given + std::strlen("seed="), nullptr, 10) : 1;
}

}  // namespace trackside::test
