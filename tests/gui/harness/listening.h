#pragma once

#include <span>

// Both look at short stretches, so that a gap on a busy machine does not spoil the whole.
namespace trackside::test {

/// Whether several stretches of the recording are nearly all a sine of this pitch.
bool holdsPitch(std::span<const float> recording, double hertz);

/// Whether the loudest stretches of most tenths of `music` are in the recording, in their order.
bool holdsMusic(std::span<const float> recording, std::span<const float> music);

}  // namespace trackside::test
