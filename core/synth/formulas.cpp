#include "core/synth/formulas.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/doc/chip.h"

namespace trackside::synth {
namespace {

/// Half a cycle of Tool 25's vibrato, on the scale of `antilog`.
constexpr std::array<std::uint8_t, 128> kLogTriangle{
    0,   36,  50,  58,  64,  69,  73,  77,  80,  82,  85,  87,  89,  91,  92,  94,  95,  97,  98,
    99,  100, 101, 102, 103, 104, 105, 106, 107, 108, 109, 110, 110, 111, 112, 112, 113, 114, 114,
    115, 115, 116, 117, 117, 118, 118, 119, 119, 120, 120, 121, 121, 122, 122, 122, 123, 123, 124,
    124, 125, 125, 125, 126, 126, 126, 126, 126, 126, 126, 125, 125, 124, 124, 124, 123, 123, 122,
    122, 121, 121, 120, 120, 119, 119, 118, 118, 117, 117, 116, 116, 115, 115, 114, 113, 113, 112,
    111, 111, 110, 109, 108, 108, 107, 106, 105, 104, 103, 102, 101, 100, 99,  97,  96,  95,  93,
    91,  90,  88,  86,  84,  81,  78,  75,  71,  67,  62,  55,  44,  25};

/// Tool 25's table, of 16 steps to 6 dB. Five entries are one above the curve.
int antilog(int index) {
    static const auto table = [] {
        std::array<std::uint8_t, kMaxValue + 1> values{};
        for (int i = 0; i <= kMaxValue; ++i) {
            values[i] = std::max(1, static_cast<int>(255 * std::exp2((i - kMaxValue) / 16.0)));
        }
        for (const int i : {44, 60, 76, 92, 108}) ++values[i];
        return values;
    }();
    return table[std::clamp(index, 0, kMaxValue)];
}

}  // namespace

int frequencyOf(int pitch) {
    static const auto topOctave = [] {
        std::array<std::uint16_t, kPitchPerOctave / 2> values{};
        for (std::size_t i = 0; i < values.size(); ++i) {
            const double octaves = static_cast<double>(i) / values.size();
            values[i] = static_cast<std::uint16_t>(kTopOctaveFrequency * std::exp2(octaves));
        }
        return values;
    }();
    pitch &= kMaxPitch;
    return topOctave[pitch % kPitchPerOctave / 2] >> (10 - pitch / kPitchPerOctave);
}

int bendOffset(int pitchBend, int range) {
    return (pitchBend - 64) * 4 * range;
}

int oscillatorVolume(Profile profile, int envelopeLevel, int noteVolume) {
    if (profile == Profile::Tool25) return antilog(envelopeLevel + noteVolume - kMaxValue);
    return envelopeLevel * noteVolume * 255 / (kMaxValue * kMaxValue);
}

int vibratoOffset(Profile profile, std::uint8_t phase, bool wrapped, int depth) {
    if (profile == Profile::Spec1986) {
        const int triangle = phase < 64 ? phase : phase < 192 ? 128 - phase : phase - 256;
        return triangle * depth / 16;
    }
    const bool firstHalf = phase < 128;
    const int index = kLogTriangle[firstHalf ? phase : 255 - phase] + depth + (wrapped ? 1 : 0) - 128;
    if (index < 0) return 0;
    return firstHalf ? 2 * antilog(index) : -2 * antilog(index) - 2;
}

double vibratoHertzPerUnit(Profile profile, double updateRate) {
    return updateRate / (profile == Profile::Tool25 ? 512 : 256);
}

int timerFrequency(Profile profile, double updateRate) {
    updateRate = std::clamp(updateRate, kMinUpdateRate, kMaxUpdateRate);
    // Tool 25 takes its rate in units of 0.4 Hz, and doubles that for the register.
    if (profile == Profile::Tool25) return 2 * static_cast<int>(std::lround(updateRate / 0.4));
    return static_cast<int>(std::lround(updateRate * kTimerPeriod / doc::kFrameRate));
}

double timerHertz(int frequency) {
    return doc::kFrameRate * frequency / kTimerPeriod;
}

const Wave* chooseWave(Profile profile, std::span<const Wave> waves, int semitone) {
    const int lowestTopKey = profile == Profile::Tool25 ? semitone + 1 : semitone;
    for (const Wave& wave : waves) {
        if (wave.topKey >= lowestTopKey) return &wave;
    }
    return waves.empty() ? nullptr : &waves.back();
}

}  // namespace trackside::synth
