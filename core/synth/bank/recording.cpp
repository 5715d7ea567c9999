#include "core/synth/bank/recording.h"

#include <fmt/core.h>
#include <soxr.h>

#include <algorithm>
#include <cmath>

#include "core/doc/chip.h"
#include "core/synth/setup.h"

namespace trackside::synth {
namespace {

constexpr std::int64_t kMaxSourceFrames = std::int64_t{1} << 23;
/// An oscillator that takes long steps would jump over a single zero.
constexpr std::size_t kEndingZeros = 64;

using Signal = std::vector<float>;

Signal readMono(const Sample& sample, const SampleFormat& format, std::int64_t frames) {
    Signal signal(frames * format.channels);
    sample.read(0, signal);
    if (format.channels == 2) {
        for (std::int64_t i = 0; i < frames; ++i) signal[i] = (signal[2 * i] + signal[2 * i + 1]) / 2;
    }
    signal.resize(frames);
    return signal;
}

Signal resampled(const Signal& signal, double from, double to) {
    if (from == to) return signal;
    Signal result(static_cast<std::size_t>(std::ceil(static_cast<double>(signal.size()) * to / from)));
    soxr_oneshot(from, to, 1, signal.data(), signal.size(), nullptr, result.data(), result.size(), nullptr,
                 nullptr, nullptr, nullptr);
    return result;
}

void scalePeakTo(Signal& signal, double level) {
    float peak = 0;
    for (const float value : signal) peak = std::max(peak, std::abs(value));
    if (peak == 0) return;
    for (float& value : signal) value = static_cast<float>(value * level / peak);
}

/// Catmull-Rom, between the frames of a signal.
double valueAt(const Signal& signal, double position) {
    const auto whole = static_cast<std::int64_t>(position);
    const auto at = [&](int offset) {
        return signal[std::clamp<std::int64_t>(whole + offset, 0, std::ssize(signal) - 1)];
    };
    const double t = position - static_cast<double>(whole);
    const double square = 2 * at(-1) - 5 * at(0) + 4 * at(1) - at(2);
    const double cube = 3 * (at(0) - at(1)) + at(2) - at(-1);
    return at(0) + t * (at(1) - at(-1) + t * (square + t * cube)) / 2;
}

Tone onceTone(const WaveText& wave, const Signal& signal, std::size_t frames, double bytesPerSecond) {
    const int sizeCode = sizeCodeFor(frames);
    const std::size_t pages = (frames + kEndingZeros + kPageSize - 1) / kPageSize;
    Bytes bytes(std::min<std::size_t>(pages * kPageSize, kPageSize << sizeCode));
    for (std::size_t i = 0; i < frames; ++i) bytes[i] = waveByte(valueAt(signal, static_cast<double>(i)));
    return {{std::move(bytes), sizeCode, 0, wave.label}, bytesPerSecond, false};
}

/// The chip loops only whole tables, so the loop is stretched to fill one and played that much faster.
Tone loopTone(const WaveText& wave, const Signal& signal, double start, double length,
              double bytesPerSecond) {
    const int sizeCode = sizeCodeFor(static_cast<std::size_t>(std::ceil(length)));
    Bytes bytes(kPageSize << sizeCode);
    const double step = length / static_cast<double>(bytes.size());
    for (std::size_t i = 0; i < bytes.size(); ++i)
        bytes[i] = waveByte(valueAt(signal, start + step * static_cast<double>(i)));
    return {{std::move(bytes), sizeCode, 0, wave.label + " loop"}, bytesPerSecond / step, true};
}

}  // namespace

Result<Recording> convertRecording(const WaveText& wave, const Sample& sample, const SampleFormat& format,
                                   std::int64_t& framesRead) {
    const std::int64_t end = wave.loop && wave.loop->end > 0 ? wave.loop->end : format.frames;
    const std::int64_t loopStart = wave.loop ? wave.loop->start : end;
    if (format.frames == 0) return errorAt(wave.place, fmt::format("{} holds no sound", wave.label));
    if (end > format.frames || (wave.loop && loopStart >= end)) {
        return errorAt(wave.place, fmt::format("the loop lies outside {}, which has {} frames", wave.label,
                                               format.frames));
    }
    const double rate = wave.rate.value_or(std::min<double>(format.rate, doc::kFrameRate));
    const double ratio = rate / format.rate;
    const double onceLength = static_cast<double>(loopStart) * ratio;
    const double loopLength = static_cast<double>(end - loopStart) * ratio;
    if (const double longest = std::ceil(std::max(onceLength, loopLength)); longest > kMaxTableBytes) {
        return errorAt(wave.place,
                       fmt::format("{} takes {:.0f} bytes at {:.0f} Hz, {:.0f} more than the {} of the "
                                   "largest table; shorten it, or add ', rate {:.0f}'",
                                   wave.label, longest, rate, longest - kMaxTableBytes, kMaxTableBytes,
                                   std::floor(rate * kMaxTableBytes / longest)));
    }
    if (framesRead + end > kMaxSourceFrames) {
        return errorAt(wave.place, fmt::format("with {}, the bank's wave files have over {} frames",
                                               wave.label, kMaxSourceFrames));
    }

    framesRead += end;

    // A little of what follows a loop keeps the filter from fading its end.
    constexpr std::int64_t kFilterReach = 256;
    Signal signal =
        resampled(readMono(sample, format, std::min(format.frames, end + kFilterReach)), format.rate, rate);
    scalePeakTo(signal, wave.level / 100);
    const double bytesPerSecond = rate * std::exp2((60 - wave.rootKey) / 12.0 + wave.cents / 1200);
    Recording recording;
    if (loopStart > 0)
        recording.once = onceTone(wave, signal, std::max(1L, std::lround(onceLength)), bytesPerSecond);
    if (wave.loop) recording.loop = loopTone(wave, signal, onceLength, loopLength, bytesPerSecond);
    return recording;
}

}  // namespace trackside::synth
