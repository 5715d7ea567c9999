#pragma once

#include <algorithm>
#include <span>
#include <utility>

#include "core/machine/voice.h"

namespace trackside {

/// A generator's weight in the mix, from 0 to 1. It glides to its goal, so that switching makes no click.
class Ramp {
public:
    /// A new note begins at its goal.
    void aim(NoteId note, float goal) {
        goal_ = goal;
        if (std::exchange(note_, note) != note) value_ = goal;
    }

    bool silent() const { return goal_ == 0 && value_ == 0; }

    /// Gives the weights of the next frames.
    void glide(std::span<float> weights, double frameRate) {
        const auto stride = static_cast<float>(1 / (kGlideSeconds * frameRate));
        auto next = weights.begin();
        for (; next != weights.end() && value_ != goal_; ++next)
            *next = value_ = std::clamp(goal_, value_ - stride, value_ + stride);
        std::fill(next, weights.end(), goal_);
    }

private:
    static constexpr double kGlideSeconds = 0.015;

    NoteId note_ = -1;
    float goal_ = 0;
    float value_ = 0;
};

}  // namespace trackside
