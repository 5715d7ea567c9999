#pragma once

#include <array>
#include <optional>

#include "core/doc/chip.h"

namespace trackside::doc {

/// A visit that found an oscillator asking for an interrupt.
struct Request {
    int frame = 0;
    int oscillator = 0;
};

/// Runs the first `enabledCount` oscillators for some frames, and gives the earliest request.
///
/// The chip visits every oscillator in every frame, but they act on each other only at rare events: a start,
/// the end of a table, a zero byte. So each pair runs by itself, a whole stretch between events at a time.
std::optional<Request> scan(std::array<Oscillator, kOscillatorCount>& oscillators, int enabledCount,
                            const WaveRam& ram, int frames, ChipOutput& output);

}  // namespace trackside::doc
