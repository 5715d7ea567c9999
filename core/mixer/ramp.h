#pragma once

#include <algorithm>

namespace trackside {

/// A weight from 0 to 1 that glides to its goal, so that switching makes no click.
class Ramp {
public:
    void jumpTo(float goal) { value_ = goal; }
    bool restsAt(float goal) const { return value_ == goal; }

    float next(float goal, float stride) {
        return value_ = std::clamp(goal, value_ - stride, value_ + stride);
    }

private:
    float value_ = 0;
};

/// How far a ramp moves in a frame, to take 15 ms in all.
inline float rampStride(double frameRate) {
    return static_cast<float>(1 / (0.015 * frameRate));
}

}  // namespace trackside
