#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace trackside {

/// A windowed-sinc resampler without state. The packaged ones carry history that cannot be set to a position,
/// and playing on from a moment in the past must give the same samples as the first time.
class Interpolator {
public:
    /// Positions and steps are in frames, with this many bits of fraction.
    static constexpr int kFractionBits = 32;

    /// The filter for reading `step` source frames for each frame of output. It lives as long as the program.
    static const Interpolator& forStep(double step);

    explicit Interpolator(double stretch);

    /// Each output frame is made of the `reach` source frames before its position and as many after.
    int reach() const { return taps_ / 2; }

    /// `position` counts from the first frame of `source`, which must cover the reach of every frame.
    void resample(const float* source, std::uint64_t position, std::uint64_t step,
                  std::span<float> out) const;

private:
    int taps_;
    std::vector<float> rows_;  ///< for each phase, its weights and then their change up to the next phase
};

}  // namespace trackside
