#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/synth/instrument.h"

// Envelopes as a bank writes them: `127 10ms, 100 by 0.5, sustain`.
namespace trackside::synth {

class EntryReader;

constexpr double kMaxStepMs = 600000;

struct Step {
    enum class Kind { Timed, ByIncrement, Sustain };

    Kind kind = Kind::Sustain;
    int level = 0;
    double amount = 0;  ///< milliseconds, or levels an update

    bool operator==(const Step&) const = default;
};

using Steps = std::vector<Step>;

/// The steps from NoteOn, and those from NoteOff.
struct EnvelopeSteps {
    Steps held;
    Steps release;

    bool operator==(const EnvelopeSteps&) const = default;
};

std::optional<Steps> readHeldSteps(const EntryReader& reader);
std::optional<Steps> readReleaseSteps(const EntryReader& reader);
std::string formatSteps(const Steps& steps);

/// Each step becomes one segment, in order; there must be no more than `kSegmentCount`.
Envelope compileEnvelope(const EnvelopeSteps& steps, double updateRate);
/// The steps of an envelope that did not come from text, with its release made to end.
EnvelopeSteps stepsOf(const Envelope& envelope, double updateRate);

}  // namespace trackside::synth
