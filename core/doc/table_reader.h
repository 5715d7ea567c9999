#pragma once

#include <cstdint>
#include <span>

#include "core/doc/chip.h"

namespace trackside::doc {

/// The chip's inner loop: fills `out` with `(byte - 128) * gain` for the bytes that a free-running
/// oscillator would fetch. Gives how many come before a zero byte; what follows those in `out` means nothing.
int readTable(const Oscillator& oscillator, const WaveRam& ram, int gain, std::span<std::int32_t> out);

/// The same for processors that lack AVX2.
int readTablePlain(const Oscillator& oscillator, const WaveRam& ram, int gain, std::span<std::int32_t> out);

}  // namespace trackside::doc
