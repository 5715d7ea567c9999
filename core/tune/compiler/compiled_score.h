#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/hit/registers.h"
#include "core/program/program.h"
#include "core/tune/syntax/score.h"

namespace trackside::tune {

constexpr Id kConductorTrack = 1;
/// Voice n is played by the track with this ID plus n.
constexpr Id kFirstVoiceTrack = 100;

/// The conductor's `v1`: the step in microseconds. The score's gain is its `vol`.
constexpr hit::Register kStepRegister{5};

/// How things stand when a slot is first played.
struct Arrival {
    std::optional<std::int64_t> timeUs;  ///< empty if it never plays; the others are then as written above it
    std::int32_t stepUs = 0;
    std::int32_t vol = 0;
};

/// Ties a tune's bytecode to its score.
struct CompiledScore {
    Score score;
    std::vector<Address> slotAddresses;  ///< where the code of each slot begins
    std::vector<Arrival> arrivals;       ///< for each slot
    /// For each slot, the address of its first `cue`. The others follow it, `noteBytes` apart.
    std::vector<Address> firstCues;
    Address noteBytes = 0;
    /// The sum of all steps; notes may ring on. Empty if the tune is endless, or takes millions of jumps.
    std::optional<std::int64_t> lengthUs;

    bool isEndless() const { return !lengthUs; }
    /// The note that the `cue` at this address plays. Null if there is none.
    const Note* noteAt(Address cue) const;
    /// What `PRINT ON` shows for the `cue` at this address. Empty where printing is off.
    std::optional<std::string> printedAt(Address cue) const;
    /// The slot whose code holds the address, or `kNone` for code before or after the slots.
    int slotOf(Address address) const;
};

}  // namespace trackside::tune
