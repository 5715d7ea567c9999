#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "core/base/random.h"
#include "core/tune/sound/source.h"

namespace trackside::tune {

using Wave = std::vector<float>;

/// One of the five waveforms, with all that modulates it.
struct Tone {
    Waveform waveform = Waveform::Sine;
    double hz = 0;
    Effects effects;
    WaveParams params;
    double drift = 0;        ///< turns added to the phase per second
    double driftSquare = 0;  ///< and per second squared
};

/// Fills the wave from phase 0.
void renderTone(const Tone& tone, Random& random, std::span<float> wave);

/// Uniform between -1 and 1.
void renderWhiteNoise(Random& random, std::span<float> wave);

/// Pitched noise is filtered in slots of this many samples, and is silent until the first one ends.
std::size_t noiseSlotFrames(const WaveParams& params);

}  // namespace trackside::tune
