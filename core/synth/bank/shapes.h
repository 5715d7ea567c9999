#pragma once

#include "core/synth/bank/table.h"
#include "core/synth/bank/wave_text.h"

// Tables for the built-in shapes. Each holds only the harmonics that the chip can play up to `topKey`.
namespace trackside::synth {

Tone shapeTone(const WaveText& shape, int topKey);

/// Plays once, and turns from one shape into the other over `attack.cycles` cycles. If `wave` is not made of
/// harmonics, the attack fades out instead.
Tone attackTone(const WaveText& attack, const WaveText& wave, int topKey);

}  // namespace trackside::synth
