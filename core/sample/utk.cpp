// EA MicroTalk speech. The output is exact only while every float operation keeps its order and its width.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "core/sample/decoder.h"

namespace trackside {
namespace {

constexpr std::size_t kUtkHeaderBytes = 32;
constexpr int kUtkOrder = 12;
constexpr int kUtkSubframe = 108;
constexpr int kUtkFrame = 4 * kUtkSubframe;
constexpr int kUtkKeptExcitation = 324;
constexpr int kUtkLongestReach = kUtkSubframe + 255;
/// A frame's coefficients and the fields of its subframes, without a single pulse.
constexpr std::uint64_t kUtkLeastFrameBits = 64 + 4 * 18;

constexpr std::array<float, 32> kUtkLevels = {
    0.0F,      0.051587F, 0.103175F, 0.154762F, 0.206349F, 0.257937F, 0.309524F, 0.361111F,
    0.412698F, 0.464286F, 0.515873F, 0.567460F, 0.619048F, 0.670635F, 0.698611F, 0.724405F,
    0.750198F, 0.775992F, 0.801786F, 0.827579F, 0.853373F, 0.879167F, 0.904960F, 0.930754F,
    0.951637F, 0.958085F, 0.964534F, 0.970982F, 0.977431F, 0.983879F, 0.990327F, 0.996776F};

using UtkCoefficients = std::array<float, kUtkOrder>;
using UtkPulses = std::array<float, kUtkSubframe>;

/// Reads from each byte's low end. Bits past the end are 0.
class UtkBits {
public:
    UtkBits(StoredReader& reader, std::uint64_t position) : reader_(reader), position_(position) {}

    std::uint64_t position() const { return position_; }

    bool bit() {
        const std::uint64_t byte = position_ / 8;
        if (byte >= bufferEnd_) {
            buffer_.fill(0);
            reader_.read(byte, buffer_);
            bufferEnd_ = byte + buffer_.size();
        }
        return (buffer_[byte + buffer_.size() - bufferEnd_] >> position_++ % 8 & 1) != 0;
    }

    int field(int width) {
        int value = 0;
        for (int i = 0; i < width; ++i) value |= static_cast<int>(bit()) << i;
        return value;
    }

    /// Counts 1 bits up to the next 0, which it takes too, or up to `most`.
    int ones(int most) {
        int count = 0;
        while (count < most && bit()) ++count;
        return count;
    }

private:
    StoredReader& reader_;
    std::uint64_t position_;
    std::uint64_t bufferEnd_ = 0;
    std::array<std::uint8_t, 4096> buffer_{};
};

struct UtkStream {
    bool halfRate = false;
    int multipulseThreshold = 0;
    std::array<float, 64> gains{};
};

struct UtkState {
    std::uint64_t bitPosition = 0;
    UtkCoefficients reflection{};
    UtkCoefficients outputs{};  ///< newest first
    std::array<float, kUtkKeptExcitation> excitation{};
};

UtkStream readUtkStream(UtkBits& bits) {
    UtkStream stream;
    stream.halfRate = bits.bit();
    stream.multipulseThreshold = 32 - bits.field(4);
    stream.gains[0] = 8.0F * static_cast<float>(1 + bits.field(4));
    const float ratio = 1.04F + static_cast<float>(bits.field(6)) / 1000.0F;
    for (std::size_t i = 1; i < stream.gains.size(); ++i) stream.gains[i] = stream.gains[i - 1] * ratio;
    return stream;
}

float utkLevel(int index) {
    if (index == 0) return 0;
    return index < 32 ? -kUtkLevels[32 - index] : kUtkLevels[index - 32];
}

/// The second code, used after a pulse of 2 or more, is the first with one leading 1 bit fewer.
void readMultipulse(UtkBits& bits, UtkPulses& pulses, int first, int stride) {
    constexpr int kLarge = 7;
    constexpr int kRun = 8;
    constexpr int kLargestPulse = 1 << 30;
    bool afterBigPulse = false;
    for (int i = first; i < kUtkSubframe; i += stride) {
        const int saved = afterBigPulse ? 1 : 0;
        const int ones = bits.ones(kRun - saved);
        const int kind = ones == 0 ? 0 : ones + saved;
        const auto withSign = [&bits](int size) { return bits.bit() ? size : -size; };
        int value = 0;
        if (kind == kRun) {
            i += (7 + bits.field(6) - 1) * stride;
        } else if (kind == 0) {
            if (bits.bit()) value = afterBigPulse ? withSign(1) : -1;
        } else if (kind == kLarge) {
            value = withSign(kLarge + bits.ones(kLargestPulse));
        } else {
            value = kind == 1 ? 1 : withSign(kind);
        }
        if (value != 0) pulses[i] = static_cast<float>(value);
        afterBigPulse = std::abs(value) >= 2;
    }
}

void readPlainPulses(UtkBits& bits, UtkPulses& pulses, int first, int stride) {
    for (int i = first; i < kUtkSubframe; i += stride) {
        if (bits.bit()) pulses[i] = bits.bit() ? 2 : -2;
    }
}

void interpolatePulses(UtkPulses& pulses, int first) {
    const auto at = [&pulses](int i) { return i >= 0 && i < kUtkSubframe ? pulses[i] : 0.0F; };
    for (int j = first; j < kUtkSubframe; j += 2) {
        pulses[j] = ((at(j - 1) + at(j + 1)) * 0.5973859429F - (at(j - 3) + at(j + 3)) * 0.1145915613F) +
                    (at(j - 5) + at(j + 5)) * 0.0180326793F;
    }
}

/// `excitation` points at the subframe's first value, with the past before it.
void readSubframe(UtkBits& bits, const UtkStream& stream, bool multipulse, float* excitation) {
    const int lag = bits.field(8);
    const float pitchGain = static_cast<float>(bits.field(4)) / 15.0F;
    float gain = stream.gains[bits.field(6)];
    const int phase = stream.halfRate ? bits.field(1) : 0;
    const bool interpolated = stream.halfRate && !bits.bit();
    UtkPulses pulses{};
    (multipulse ? readMultipulse : readPlainPulses)(bits, pulses, phase, stream.halfRate ? 2 : 1);
    if (interpolated) {
        gain *= 0.5F;
        interpolatePulses(pulses, 1 - phase);
    }
    for (int t = 0; t < kUtkSubframe; ++t) {
        excitation[t] = gain * pulses[t] + pitchGain * excitation[t - kUtkSubframe - lag];
    }
}

/// By way of the lattice filter's impulse response.
UtkCoefficients predictorOf(const UtkCoefficients& reflection) {
    UtkCoefficients lattice{1};
    std::copy(reflection.begin(), reflection.end() - 1, lattice.begin() + 1);
    UtkCoefficients response{};
    UtkCoefficients predictor{};
    for (int i = 0; i < kUtkOrder; ++i) {
        float sum = 0;
        for (int j = kUtkOrder - 1; j >= 0; --j) {
            sum -= reflection[j] * lattice[j];
            if (j + 1 < kUtkOrder) lattice[j + 1] = lattice[j] + reflection[j] * sum;
        }
        lattice[0] = response[i] = sum;
        for (int j = 0; j < i; ++j) sum -= response[i - 1 - j] * predictor[j];
        predictor[i] = sum;
    }
    return predictor;
}

/// Turns excitation into output in place, while the coefficients glide to their new values in four steps.
void synthesiseUtk(UtkState& state, const UtkCoefficients& steps, float* values) {
    constexpr std::array<int, 5> kSpans = {0, 12, 24, 36, kUtkFrame};
    std::ranges::reverse_copy(state.outputs, values - kUtkOrder);
    for (std::size_t span = 0; span + 1 < kSpans.size(); ++span) {
        for (int i = 0; i < kUtkOrder; ++i) state.reflection[i] += steps[i];
        const UtkCoefficients predictor = predictorOf(state.reflection);
        for (int t = kSpans[span]; t < kSpans[span + 1]; ++t) {
            float sum = values[t];
            for (int i = 0; i < kUtkOrder; ++i) sum += predictor[i] * values[t - 1 - i];
            values[t] = sum;
        }
    }
    std::reverse_copy(values + kUtkFrame - kUtkOrder, values + kUtkFrame, state.outputs.begin());
}

void decodeUtkFrame(UtkBits& bits, const UtkStream& stream, UtkState& state, std::span<float> out) {
    // The longest lags reach past the kept excitation, into what lies before it in the original decoder.
    constexpr int kGainsInReach = kUtkLongestReach - kUtkKeptExcitation - 2 * kUtkOrder;
    std::array<float, kUtkLongestReach + kUtkFrame> memory{};
    float* frame = std::copy(stream.gains.end() - kGainsInReach, stream.gains.end(), memory.data());
    frame = std::ranges::copy(state.reflection, frame).out;
    frame = std::ranges::copy(state.outputs, frame).out;
    frame = std::ranges::copy(state.excitation, frame).out;

    bool multipulse = false;
    UtkCoefficients steps{};
    for (int i = 0; i < kUtkOrder; ++i) {
        const int index = i < 4 ? bits.field(6) : 16 + bits.field(5);
        if (i == 0) multipulse = index < stream.multipulseThreshold;
        steps[i] = (utkLevel(index) - state.reflection[i]) / 4;
    }
    for (int t = 0; t < kUtkFrame; t += kUtkSubframe) readSubframe(bits, stream, multipulse, frame + t);
    std::copy(frame + kUtkFrame - kUtkKeptExcitation, frame + kUtkFrame, state.excitation.begin());

    synthesiseUtk(state, steps, frame);
    for (std::size_t t = 0; t < kUtkFrame && t < out.size(); ++t) {
        const float value = std::isnan(frame[t]) ? 0 : std::clamp(frame[t], -32768.0F, 32767.0F);
        out[t] = std::round(value) / kInt16FullScale;
    }
}

class UtkDecoder final : public CheckpointDecoder<UtkState> {
public:
    UtkDecoder(StoredReader reader, SampleFormat format, const UtkStream& stream, std::uint64_t firstBit)
        : CheckpointDecoder(std::move(reader), format, UtkState{firstBit}), stream_(stream) {}

private:
    Status advance(UtkState& state, std::span<float> out) override {
        UtkBits bits(reader_, state.bitPosition);
        for (std::size_t at = 0; at < out.size(); at += kUtkFrame) {
            decodeUtkFrame(bits, stream_, state, out.subspan(at));
        }
        state.bitPosition = bits.position();
        return Done{};
    }

    UtkStream stream_;
};

}  // namespace

Result<DecoderPtr> openUtk(StoredReader reader) {
    // A stream that stops early is padded with zero bits, but only for so long.
    constexpr std::uint64_t kMostPaddedFrames = 1024;
    const std::string name = reader.file().name();
    const Bytes header = reader.read(0, kUtkHeaderBytes);
    if (header.size() < kUtkHeaderBytes) {
        return errorAt(byteOffset(name, header.size()),
                       "expected a UTK header of 32 bytes, but the file ends");
    }
    if (const std::uint16_t channels = readU16(header, 14); channels != 1) {
        return errorAt(byteOffset(name, 14), fmt::format("expected 1 channel, not {}", channels));
    }
    const std::uint32_t frames = readU32(header, 4) / 2;
    if (frames / kUtkFrame > (reader.size() - kUtkHeaderBytes) * 8 / kUtkLeastFrameBits + kMostPaddedFrames) {
        return errorAt(
            byteOffset(name, reader.size()),
            fmt::format("expected data for the {} frames in the header, but the file ends", frames));
    }
    UtkBits bits(reader, kUtkHeaderBytes * 8);
    const UtkStream stream = readUtkStream(bits);
    const SampleFormat format{static_cast<int>(readU32(header, 16)), 1, frames};
    return DecoderPtr(std::make_unique<UtkDecoder>(std::move(reader), format, stream, bits.position()));
}

}  // namespace trackside
