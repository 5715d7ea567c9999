#include "widgets/voices/oscillator_text.h"

#include <fmt/core.h>

#include <cmath>

#include "core/machine/machine.h"
#include "core/synth/keys.h"
#include "core/synth/setup.h"
#include "widgets/theme/icons.h"

namespace trackside::ui {
namespace {

std::string decimal(int value) {
    return std::to_string(value);
}

std::string hexWord(int value) {
    return fmt::format("${:04X}", value);
}

std::string hexByte(int value) {
    return fmt::format("${:02X}", value);
}

std::string haltText(int halted) {
    return std::string(halted != 0 ? icon::kStop : icon::kPlay);
}

std::string interruptText(int enabled) {
    return enabled != 0 ? "on" : "off";
}

std::string modeText(int mode) {
    constexpr std::array kNames{"free", "once", "sync", "swap"};
    return kNames[mode];
}

std::string channelText(int channel) {
    return fmt::format("{}{}", channel, channel % 2 == 1 ? 'L' : 'R');
}

std::string sizeText(int code) {
    return code < 2 ? decimal(256 << code) : fmt::format("{}K", 1 << (code - 2));
}

double passesASecond(const doc::Oscillator& oscillator) {
    return doc::kFrameRate * oscillator.frequency / oscillator.passLength();
}

}  // namespace

const RegisterField kHaltField{"Halt", doc::kControl, 0, 1, haltText};
const RegisterField kInterruptEnableField{"Interrupt", doc::kControl, 3, 1, interruptText};
const RegisterField kFrequencyField{"Frequency", doc::kFrequencyLow, 0, 16, hexWord};
const RegisterField kVolumeField{"Volume", doc::kVolume, 0, 8, decimal};
const RegisterField kModeField{"Mode", doc::kControl, 1, 2, modeText};
const RegisterField kChannelField{"Channel", doc::kControl, 4, 4, channelText};
const RegisterField kPointerField{"Table page", doc::kPointer, 0, 8, hexByte};
const RegisterField kSizeField{"Table size", doc::kSize, 3, 3, sizeText};
const RegisterField kResolutionField{"Resolution", doc::kSize, 0, 3, decimal};

int RegisterField::read(const doc::Chip& chip, int oscillator) const {
    const int next = bits > 8 ? chip.peek(base + doc::kOscillatorCount + oscillator) : 0;
    return (next << 8 | chip.peek(base + oscillator)) >> shift & ((1 << bits) - 1);
}

const synth::WaveRegion* regionAt(const Machine& machine, int address) {
    if (!machine.program->synthSetup) return nullptr;
    for (const synth::WaveRegion& region : machine.program->synthSetup->regions) {
        if (address >= region.start && address < region.start + region.size) return &region;
    }
    return nullptr;
}

std::optional<double> toneHertz(const Machine& machine, int oscillator) {
    const doc::Oscillator& registers = machine.synth.chip().oscillator(oscillator);
    if (oscillator == synth::kTimerOscillator) return passesASecond(registers);
    const synth::WaveRegion* region = regionAt(machine, registers.tableStart());
    if (!region || region->cycles == 0) return std::nullopt;
    return passesASecond(registers) * registers.tableSize() * region->cycles / region->size;
}

std::string hertzText(const Machine& machine, int oscillator) {
    const doc::Oscillator& registers = machine.synth.chip().oscillator(oscillator);
    if (registers.frequency == 0) return "0";
    if (const std::optional<double> hertz = toneHertz(machine, oscillator)) {
        return fmt::format("{:.{}f}", *hertz, *hertz < 1000 ? 1 : 0);
    }
    const double thousands = passesASecond(registers) * registers.tableSize() / 1000;
    return fmt::format("{:.{}f}k", thousands, thousands < 100 ? 1 : 0);
}

std::string noteText(const Machine& machine, int oscillator) {
    if (oscillator >= synth::kTimerOscillator) return {};
    const std::optional<double> hertz = toneHertz(machine, oscillator);
    if (!hertz || *hertz < 8) {
        const Voice& voice = machine.voices[oscillator / 2];
        return voice.note != 0 && voice.semitone >= 0 ? fmt::format("{}   ", synth::keyName(voice.semitone))
                                                      : "";
    }
    const double key = 69 + 12 * std::log2(*hertz / 440);
    const long cents = std::lround(100 * (key - std::round(key)));
    return fmt::format("{}{:<3}", synth::keyName(static_cast<int>(std::lround(key))),
                       cents == 0 ? "" : fmt::format("{:+}", cents));
}

std::string roleText(int oscillator) {
    if (oscillator >= synth::kTimerOscillator)
        return oscillator == synth::kTimerOscillator ? "timer" : "spare";
    return fmt::format("{} {}", oscillator / 2, oscillator % 2 == 0 ? 'A' : 'B');
}

}  // namespace trackside::ui
