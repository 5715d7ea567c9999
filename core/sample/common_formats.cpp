// WAV, FLAC, Ogg and MP3, through libsndfile.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/sample/decoder.h"
#include "core/sample/sound_file.h"

namespace trackside {
namespace {

constexpr int kMaxFileChannels = 64;
/// Beyond what any codec makes of silence.
constexpr std::uint64_t kMaxFramesPerByte = 16384;
/// Float files may go over full scale, but not so far that mixing them overflows.
constexpr float kLoudestFileValue = 16;

/// The first two channels keep their sides and the rest go to both.
void mixDownToStereo(std::span<const float> frames, std::size_t channels, std::span<float> out) {
    const float gain = 2 / static_cast<float>(channels);
    for (std::size_t i = 0; i < frames.size() / channels; ++i) {
        const std::span<const float> frame = frames.subspan(i * channels, channels);
        float shared = 0;
        for (const float value : frame.subspan(2)) shared += value / 2;
        out[2 * i] = (frame[0] + shared) * gain;
        out[2 * i + 1] = (frame[1] + shared) * gain;
    }
}

class CommonDecoder final : public Decoder, SoundFileBytes {
public:
    explicit CommonDecoder(StoredReader reader) : Decoder(std::move(reader), {}) {}

    Status open() {
        const Place start = byteOffset(reader_.file().name(), 0);
        if (const Status opened = reopen(); !opened) {
            return errorAt(start, fmt::format("expected an XA, UTK, WAV, FLAC, Ogg or MP3 sample ({})",
                                              opened.error().message));
        }
        if (info_.channels > kMaxFileChannels) {
            return errorAt(start, fmt::format("the sample has {} channels; the limit is {}", info_.channels,
                                              kMaxFileChannels));
        }
        if (static_cast<std::uint64_t>(info_.frames) / kMaxFramesPerByte > reader_.size()) {
            return errorAt(start, "the sample's length is not stated, or is more than the file can hold");
        }
        format_ = {info_.samplerate, std::min(info_.channels, 2), info_.frames};
        return Done{};
    }

    /// The library does not tell; this is about what Vorbis takes.
    std::size_t memoryHeld() const override { return std::size_t{512} << 10; }

    Status decode(std::int64_t block, std::span<float> out) override {
        const std::int64_t wanted = std::ssize(out) / format_.channels;
        const std::int64_t got = moveTo(block) ? readBlock(wanted, out) : 0;
        // Without a table of contents, an MP3's length is an estimate.
        if (got == wanted || (info_.format & SF_FORMAT_TYPEMASK) == SF_FORMAT_MPEG) return Done{};
        return errorAt({reader_.file().name()},
                       fmt::format("expected {} frames, but the sample is damaged or ends at frame {}",
                                   format_.frames, block * kDecodedBlockFrames + got));
    }

private:
    std::uint64_t size() const override { return reader_.size(); }
    std::size_t readAt(std::uint64_t offset, std::span<std::uint8_t> out) override {
        return reader_.read(offset, out);
    }

    Status reopen() {
        file_.reset();
        SF_INFO info{};
        Result<SoundFile> file = openSoundFile(SFM_READ, info);
        if (!file) return file.error();
        if (info_.channels != 0 && info.channels != info_.channels) return failure("the file has changed");
        file_ = std::move(*file);
        info_ = info;
        nextBlock_ = 0;
        return Done{};
    }

    bool seeksExactly() const {
        const int coding = info_.format & SF_FORMAT_SUBMASK;
        return coding <= SF_FORMAT_DOUBLE || coding == SF_FORMAT_ULAW || coding == SF_FORMAT_ALAW;
    }

    bool seekTo(std::int64_t block) {
        nextBlock_ = block;
        if (sf_seek(file_.get(), block * kDecodedBlockFrames, SEEK_SET) < 0) file_.reset();
        return file_ != nullptr;
    }

    bool moveTo(std::int64_t block) {
        if (!file_ && !reopen()) return false;
        if (block == nextBlock_) return true;
        if (seeksExactly()) return seekTo(block);
        // A lossy decoder carries state over a seek and needs time to settle: so a fresh one, a block early.
        const bool seekable = info_.seekable != 0;
        if (block < nextBlock_ || (seekable && block > nextBlock_ + 1)) {
            if (!reopen() || (seekable && block > 1 && !seekTo(block - 1))) return false;
        }
        std::vector<float> skipped(nextBlock_ < block ? kDecodedBlockFrames * format_.channels : 0);
        while (nextBlock_ < block) readBlock(kDecodedBlockFrames, skipped);
        return true;
    }

    std::int64_t readBlock(std::int64_t frames, std::span<float> out) {
        const auto channels = static_cast<std::size_t>(info_.channels);
        std::vector<float> wide(channels > 2 ? static_cast<std::size_t>(frames) * channels : 0);
        const std::span<float> values = wide.empty() ? out : wide;
        const sf_count_t got = sf_readf_float(file_.get(), values.data(), frames);
        for (float& value : values) {
            value = std::isnan(value) ? 0 : std::clamp(value, -kLoudestFileValue, kLoudestFileValue);
        }
        if (!wide.empty()) mixDownToStereo(wide, channels, out);
        ++nextBlock_;
        return got;
    }

    SoundFile file_{nullptr, sf_close};
    SF_INFO info_{};
    std::int64_t nextBlock_ = 0;
};

}  // namespace

Result<DecoderPtr> openCommonFormat(StoredReader reader) {
    auto decoder = std::make_unique<CommonDecoder>(std::move(reader));
    if (const Status opened = decoder->open(); !opened) return opened.error();
    return DecoderPtr(std::move(decoder));
}

}  // namespace trackside
