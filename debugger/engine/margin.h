#pragma once

#include <algorithm>
#include <utility>

#include "core/machine/clock.h"

namespace trackside {

/// How much sound the ring holds beyond one device buffer, which is the delay from a key to its sound. An
/// underrun widens it, since a late note is better than a broken one; a calm stretch narrows it again.
class Margin {
public:
    Micros width() const { return width_; }

    /// `underruns` counts all so far.
    void notePlayed(Micros duration, int underruns) {
        calmFor_ += duration;
        if (std::exchange(underruns_, underruns) != underruns) {
            changeBy(kStep);
        } else if (calmFor_ >= kCalmStretch) {
            changeBy(-kStep);
        }
    }

private:
    static constexpr Micros kNarrowest = 16 * kMillisecond;
    static constexpr Micros kWidest = 120 * kMillisecond;
    static constexpr Micros kStep = 12 * kMillisecond;
    static constexpr Micros kCalmStretch = 60 * kSecond;

    void changeBy(Micros step) {
        width_ = std::clamp(width_ + step, kNarrowest, kWidest);
        calmFor_ = 0;
    }

    Micros width_ = kNarrowest;
    Micros calmFor_ = 0;
    int underruns_ = 0;
};

}  // namespace trackside
