#pragma once

#include <vector>

#include "core/synth/instrument.h"
#include "core/synth/synthesizer.h"

namespace trackside::synth {

/// A segment as a note goes through it.
struct Leg {
    int segment = 0;
    int from = 0;  ///< levels, 0 to 127
    int to = 0;
    int updates = 0;  ///< 0 for a sustain
    Stage stage = Stage::Attack;
};

/// The course of a note that is held until it sustains or dies away, and then of its release. The release
/// of a note that dies away is shown from the envelope's peak.
std::vector<Leg> outlineOf(const Envelope& envelope);

}  // namespace trackside::synth
