// Maxis XA: 4-bit ADPCM in blocks of one control byte and 14 rows of two samples, for each channel.
#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "core/sample/decoder.h"

namespace trackside {
namespace {

constexpr std::size_t kXaHeaderBytes = 24;
constexpr std::size_t kXaBlockFrames = 28;
constexpr std::size_t kXaBlockRows = 15;
constexpr std::array<std::array<int, 2>, 4> kXaWeights = {{{0, 0}, {240, 0}, {460, -208}, {392, -220}}};

/// The last block may stop after the rows that it needs.
std::uint64_t xaBytesFor(std::uint64_t frames, std::size_t channels) {
    const std::uint64_t rest = frames % kXaBlockFrames;
    return (frames / kXaBlockFrames * kXaBlockRows + (rest > 0 ? 1 + (rest + 1) / 2 : 0)) * channels;
}

struct XaHistory {
    int last = 0;
    int beforeLast = 0;
};

struct XaState {
    std::uint64_t offset = kXaHeaderBytes;
    std::array<XaHistory, 2> channels{};
};

/// `block` and `out` start at the channel's own first byte and first value.
void decodeXaChannel(ByteView block, std::size_t stride, XaHistory& history, std::span<float> out) {
    const auto [lastWeight, beforeLastWeight] = kXaWeights[block[0] >> 4];
    const int scale = 1 << (20 - (block[0] & 15));
    for (std::size_t i = 0; i < kXaBlockFrames && i * stride < out.size(); ++i) {
        const int byte = block[(1 + i / 2) * stride];
        const int nibble = ((i % 2 == 0 ? byte >> 4 : byte & 15) ^ 8) - 8;
        const int sum = nibble * scale + lastWeight * history.last + beforeLastWeight * history.beforeLast;
        history = {std::clamp((sum + 128) >> 8, -32768, 32767), history.last};
        out[i * stride] = static_cast<float>(history.last) / kInt16FullScale;
    }
}

class XaDecoder final : public CheckpointDecoder<XaState> {
public:
    using CheckpointDecoder::CheckpointDecoder;

private:
    Status advance(XaState& state, std::span<float> out) override {
        const auto channels = static_cast<std::size_t>(format_.channels);
        Bytes bytes(xaBytesFor(out.size() / channels, channels));
        reader_.read(state.offset, bytes);
        Status status = Done{};
        for (std::size_t block = 0; block * kXaBlockFrames * channels < out.size(); ++block) {
            for (std::size_t channel = 0; channel < channels; ++channel) {
                const std::size_t at = block * kXaBlockRows * channels + channel;
                if (bytes[at] / 16U < kXaWeights.size()) {
                    decodeXaChannel(ByteView(bytes).subspan(at), channels, state.channels[channel],
                                    out.subspan(block * kXaBlockFrames * channels + channel));
                    continue;
                }
                state.channels[channel] = {};
                if (!status) continue;
                status =
                    errorAt(byteOffset(reader_.file().name(), state.offset + at),
                            fmt::format("expected an XA control byte below 0x40, not 0x{:X}", bytes[at]));
            }
        }
        state.offset += bytes.size();
        return status;
    }
};

}  // namespace

Result<DecoderPtr> openXa(StoredReader reader) {
    const std::string name = reader.file().name();
    const Bytes header = reader.read(0, kXaHeaderBytes);
    if (header.size() < kXaHeaderBytes) {
        return errorAt(byteOffset(name, header.size()),
                       "expected an XA header of 24 bytes, but the file ends");
    }
    const std::uint16_t channels = readU16(header, 10);
    if (channels != 1 && channels != 2) {
        return errorAt(byteOffset(name, 10), fmt::format("expected 1 or 2 channels, not {}", channels));
    }
    const std::uint32_t frames = readU32(header, 4) / (2U * channels);
    if (const std::uint64_t needed = kXaHeaderBytes + xaBytesFor(frames, channels); needed > reader.size()) {
        return errorAt(byteOffset(name, reader.size()),
                       fmt::format("expected {} bytes for the {} frames in the header, but the file ends",
                                   needed, frames));
    }
    const SampleFormat format{static_cast<int>(readU32(header, 12)), channels, frames};
    return DecoderPtr(std::make_unique<XaDecoder>(std::move(reader), format, XaState{}));
}

}  // namespace trackside
