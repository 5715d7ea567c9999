#pragma once

#include <cmath>
#include <cstdint>

namespace trackside::tune {

/// A step is cut to whole microseconds. The nudge keeps 33.3 ms from becoming 33,299.
inline std::int32_t microsOfStep(double ms) {
    return static_cast<std::int32_t>(ms * 1000 + 1e-6);
}

/// A gain as a `vol`, where 1024 is unity.
inline std::int32_t volOfGain(double gain) {
    return static_cast<std::int32_t>(std::lround(gain * 1024));
}

}  // namespace trackside::tune
