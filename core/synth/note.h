#pragma once

#include <array>

#include "core/synth/synthesizer.h"

// The life of one instrument note on its generator, apart from the chip.
namespace trackside::synth {

/// Starts the envelope and the vibrato of `generator.instrument`; the first update is still to come.
void beginNote(Generator& generator);
void releaseNote(Generator& generator);

enum class EnvelopeStep { Held, Moved, Ended };
EnvelopeStep stepEnvelope(Generator& generator);
void stepVibrato(Generator& generator);

/// Of oscillators A and B, with bend and vibrato, in 1/256 semitones.
std::array<int, 2> pitchesOf(const Generator& generator);

}  // namespace trackside::synth
