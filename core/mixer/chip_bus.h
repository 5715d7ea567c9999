#pragma once

#include <array>
#include <span>
#include <vector>

#include "core/machine/machine.h"
#include "core/mixer/interpolator.h"
#include "core/mixer/ramp.h"

namespace trackside {

/// The last frames of a generator's two oscillators together, oldest first, at the chip's rate. Full scale
/// is 1.
using Scope = std::array<float, 1024>;
using GeneratorWeights = std::array<float, synth::kGeneratorCount>;

/// Mixes the chip's oscillators to stereo and resamples them to the output rate, about 1 ms late.
class ChipBus {
public:
    ChipBus(int outputRate, bool panned);

    /// Forgets the past; the next frames follow on from `time`.
    void restartAt(Micros time);
    void add(const Machine& machine, const doc::ChipOutput& chip, int frames,
             const GeneratorWeights& weights);
    /// Adds output frames, from this one on, which lie in the stretch that was last added.
    void mixInto(std::int64_t firstFrame, std::span<float> left, std::span<float> right);

    Scope scope(int generator) const;

private:
    void addToSides(const Machine& machine, const doc::ChipOutput& chip, int generator, int frames);
    void addToScope(const doc::ChipOutput& chip, int generator, int frames);

    int outputRate_;
    bool panned_;
    const Interpolator& interpolator_;
    int history_;
    std::int64_t endFrame_ = 0;  ///< the chip frame that follows the last in `sides_`
    std::int64_t silentFrom_ = 0;
    std::array<std::vector<float>, 2> sides_;
    std::vector<float> resampled_;
    std::array<Ramp, synth::kGeneratorCount> ramps_;
    std::vector<Scope> scopes_;  ///< rings, indexed by chip frame
};

}  // namespace trackside
