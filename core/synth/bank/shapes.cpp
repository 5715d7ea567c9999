#include "core/synth/bank/shapes.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <numbers>

#include "core/base/pitch.h"
#include "core/base/random.h"
#include "core/doc/chip.h"

namespace trackside::synth {
namespace {

constexpr int kLongestCycle = 1024;
constexpr int kNoiseBytes = 4096;
/// Noise plays a byte a frame on middle C.
constexpr double kNoiseRate = doc::kFrameRate;
/// A pitch can ask for about this many passes through a table a second, with room left for bend and vibrato.
constexpr double kMostPassesASecond = 4400;

using Cycle = std::vector<double>;

bool hasHarmonics(Source source) {
    return source != Source::Noise && source != Source::Bytes && source != Source::File;
}

double strengthOf(const WaveText& shape, int harmonic) {
    const bool odd = harmonic % 2 == 1;
    switch (shape.source) {
        case Source::Sine: return harmonic == 1 ? 1 : 0;
        case Source::Triangle: return odd ? (harmonic % 4 == 1 ? 1.0 : -1.0) / (harmonic * harmonic) : 0;
        case Source::Saw: return 1.0 / harmonic;
        case Source::Square: return odd ? 1.0 / harmonic : 0;
        case Source::Pulse: return std::sin(std::numbers::pi * harmonic * shape.numbers[0] / 100) / harmonic;
        case Source::Harmonics:
            return harmonic <= std::ssize(shape.numbers) ? shape.numbers[harmonic - 1] : 0;
        default: return 0;
    }
}

double hertzOn(const WaveText& shape, int key) {
    return hertzOfSemitone(key) * std::exp2(shape.cents / 1200);
}

/// The highest harmonic that the shape has and the chip can play.
int topHarmonic(const WaveText& shape, int topKey) {
    int top =
        static_cast<int>(std::clamp<double>(doc::kFrameRate / 2 / hertzOn(shape, topKey), 1, kMaxHarmonics));
    while (top > 1 && strengthOf(shape, top) == 0) --top;
    return top;
}

Cycle sumHarmonics(const WaveText& shape, int top, int length) {
    static const auto sine = [] {
        std::array<double, kLongestCycle> values{};
        for (int i = 0; i < kLongestCycle; ++i)
            values[i] = std::sin(2 * std::numbers::pi * i / kLongestCycle);
        return values;
    }();
    // A pulse is a sum of cosines.
    const int offset = shape.source == Source::Pulse ? kLongestCycle / 4 : 0;
    Cycle cycle(length);
    for (int harmonic = 1; harmonic <= top; ++harmonic) {
        const double strength = strengthOf(shape, harmonic);
        const int step = harmonic * (kLongestCycle / length);
        for (int i = 0; strength != 0 && i < length; ++i)
            cycle[i] += strength * sine[(i * step + offset) % kLongestCycle];
    }
    return cycle;
}

double peakOf(const Cycle& cycle) {
    double peak = 0;
    for (const double value : cycle) peak = std::max(peak, std::abs(value));
    return peak;
}

/// Scaled as the whole shape would be, so that losing harmonics does not make high keys louder.
Cycle harmonicCycle(const WaveText& shape, int topKey, int length) {
    Cycle cycle = sumHarmonics(shape, std::min(topHarmonic(shape, topKey), length / 4), length);
    const double peak = std::max(peakOf(cycle), peakOf(sumHarmonics(shape, kMaxHarmonics, kLongestCycle)));
    for (double& value : cycle) value *= peak > 0 ? shape.level / 100 / peak : 0;
    return cycle;
}

Tone noiseTone(const WaveText& shape, int length, bool fades) {
    Random random(kNoiseBytes);
    Bytes bytes(length);
    for (int i = 0; i < length; ++i) {
        const double fade = fades ? 1 - static_cast<double>(i) / length : 1;
        bytes[i] = waveByte((2 * random.unit() - 1) * fade * fade * shape.level / 100);
    }
    return {{std::move(bytes), sizeCodeFor(length), 0, shape.label},
            kNoiseRate * std::exp2(shape.cents / 1200),
            !fades};
}

Tone toneOfCycles(const WaveText& shape, Bytes bytes, int cycles, bool loops) {
    const double bytesPerSecond = hertzOn(shape, 60) * static_cast<double>(bytes.size()) / cycles;
    const int sizeCode = sizeCodeFor(bytes.size());
    return {{std::move(bytes), sizeCode, cycles, shape.label}, bytesPerSecond, loops};
}

std::uint8_t writtenByte(const WaveText& shape, int position, int length) {
    const double byte = shape.numbers[position * shape.numbers.size() / length];
    return byte == 0 ? 0 : waveByte((byte - doc::kSilentByte) / 127 * shape.level / 100);
}

}  // namespace

Tone shapeTone(const WaveText& shape, int topKey) {
    if (shape.source == Source::Noise) return noiseTone(shape, kNoiseBytes, false);
    const auto passes = static_cast<unsigned>(std::ceil(hertzOn(shape, topKey) / kMostPassesASecond));
    const int cycles = std::min(static_cast<int>(std::bit_ceil(passes)), 64);
    const bool written = shape.source == Source::Bytes;
    // The chip does not interpolate, so a rich wave needs a long table to be free of grit.
    const int size = written || cycles > 1 ? 256 : topHarmonic(shape, topKey) < 8 ? 512 : kLongestCycle;
    const int length = size / cycles;
    const Cycle cycle = written ? Cycle() : harmonicCycle(shape, topKey, length);
    Bytes bytes(size);
    for (int i = 0; i < size; ++i)
        bytes[i] = written ? writtenByte(shape, i % length, length) : waveByte(cycle[i % length]);
    return toneOfCycles(shape, std::move(bytes), cycles, true);
}

Tone attackTone(const WaveText& attack, const WaveText& wave, int topKey) {
    constexpr int kShortest = 64;
    constexpr int kLongest = 256;
    if (attack.source == Source::Noise) return noiseTone(attack, attack.cycles * kShortest, true);
    const bool written = attack.source == Source::Bytes;
    const unsigned wanted = written ? kLongest : std::bit_ceil(16U * topHarmonic(attack, topKey));
    const int length = std::clamp(static_cast<int>(wanted), kShortest, kLongest);

    Cycle from = written ? Cycle(length) : harmonicCycle(attack, topKey, length);
    for (int i = 0; written && i < length; ++i)
        from[i] = (writtenByte(attack, i, length) - doc::kSilentByte) / 127.0;
    const Cycle to = hasHarmonics(wave.source) ? harmonicCycle(wave, topKey, length) : Cycle(length);
    Bytes bytes(static_cast<std::size_t>(length) * attack.cycles);
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        const double left = 1 - static_cast<double>(i) / static_cast<double>(bytes.size());
        bytes[i] = waveByte(std::lerp(to[i % length], from[i % length], left * left));
    }
    return toneOfCycles(attack, std::move(bytes), attack.cycles, false);
}

}  // namespace trackside::synth
