#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "core/doc/chip.h"

namespace trackside {
struct Machine;
namespace synth {
struct WaveRegion;
}
}  // namespace trackside

// An oscillator's registers in words and musical units.
namespace trackside::ui {

/// Some bits of an oscillator's registers. A field of 16 bits goes on in the next bank of registers.
struct RegisterField {
    std::string_view name;
    doc::RegisterBase base;
    int shift;
    int bits;
    std::string (*format)(int value);

    int read(const doc::Chip& chip, int oscillator) const;
};

extern const RegisterField kHaltField, kInterruptEnableField, kFrequencyField, kVolumeField, kModeField,
    kChannelField, kPointerField, kSizeField, kResolutionField;

/// Null outside the instruments' waves.
const synth::WaveRegion* regionAt(const Machine& machine, int address);

/// The pitch of a wave whose cycles are known, or the timer's rate. Empty for a recording.
std::optional<double> toneHertz(const Machine& machine, int oscillator);
/// The tone, or else the bytes a second, as in `26.3k`.
std::string hertzText(const Machine& machine, int oscillator);
/// The nearest key and the cents from it: `A4+3`, padded so that a column of keys lines up.
std::string noteText(const Machine& machine, int oscillator);
/// `4 A` for the first of generator 4's pair.
std::string roleText(int oscillator);

}  // namespace trackside::ui
