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

/// One handle of the library on a file, standing at the start of a block.
class BlockCursor final : SoundFileBytes {
public:
    explicit BlockCursor(StoredReader& reader) : reader_(reader) {}

    const SF_INFO& info() const { return info_; }
    bool isAt(std::int64_t block) const { return file_ && block == nextBlock_; }

    /// Starts afresh, at block 0.
    Status open() {
        file_.reset();
        Result<SoundFile> file = openSoundFile(SFM_READ, info_ = {});
        if (!file) return file.error();
        file_ = std::move(*file);
        nextBlock_ = 0;
        return Done{};
    }

    void seek(std::int64_t block) {
        if (file_ && sf_seek(file_.get(), block * kDecodedBlockFrames, SEEK_SET) >= 0) nextBlock_ = block;
    }

    /// Gives the number of frames read; the rest of `out` is zeroed.
    std::int64_t readBlock(std::span<float> out) {
        std::ranges::fill(out, 0.0F);
        ++nextBlock_;
        if (!file_) return 0;
        const std::size_t frames = out.size() / std::min(info_.channels, 2);
        std::vector<float> wide(info_.channels > 2 ? frames * info_.channels : 0);
        const std::span<float> values = wide.empty() ? out : wide;
        const sf_count_t got = sf_readf_float(file_.get(), values.data(), static_cast<sf_count_t>(frames));
        for (float& value : values) {
            value = std::isnan(value) ? 0 : std::clamp(value, -kLoudestFileValue, kLoudestFileValue);
        }
        if (!wide.empty()) mixDownToStereo(wide, info_.channels, out);
        return got;
    }

    /// Decodes its way forward.
    void skipTo(std::int64_t block, int channels) {
        std::vector<float> skipped(kDecodedBlockFrames * channels);
        while (nextBlock_ < block) readBlock(skipped);
    }

private:
    std::uint64_t size() const override { return reader_.size(); }
    std::size_t readAt(std::uint64_t offset, std::span<std::uint8_t> out) override {
        return reader_.read(offset, out);
    }

    StoredReader& reader_;
    SoundFile file_{nullptr, sf_close};
    SF_INFO info_{};
    std::int64_t nextBlock_ = 0;
};

std::uint64_t hashOfValues(std::span<const float> values) {
    return hashOf({reinterpret_cast<const std::uint8_t*>(values.data()), values.size_bytes()});
}

/// Seeking in a lossy file is not to be trusted: MP3 differs in the last bit, and Vorbis misses its goal
/// within the last page. So the first cursor never seeks in one, and notes a hash of each block. A second
/// cursor goes back, and starts earlier and earlier until it gets the same values.
class CommonDecoder final : public Decoder {
public:
    explicit CommonDecoder(StoredReader reader) : Decoder(std::move(reader), {}) {}

    Status open() {
        const Place start = byteOffset(reader_.file().name(), 0);
        if (const Status opened = first_.open(); !opened) {
            return errorAt(start, fmt::format("expected an XA, UTK, WAV, FLAC, Ogg or MP3 sample ({})",
                                              opened.error().message));
        }
        const SF_INFO& info = first_.info();
        if (info.channels > kMaxFileChannels) {
            return errorAt(start, fmt::format("the sample has {} channels; the limit is {}", info.channels,
                                              kMaxFileChannels));
        }
        if (static_cast<std::uint64_t>(info.frames) / kMaxFramesPerByte > reader_.size()) {
            return errorAt(start, "the sample's length is not stated, or is more than the file can hold");
        }
        format_ = {info.samplerate, std::min(info.channels, 2), info.frames};
        return Done{};
    }

    /// The library does not tell; this is about what two Vorbis handles take.
    std::size_t memoryHeld() const override { return std::size_t{1} << 20; }

    Status decode(std::int64_t block, std::span<float> out) override {
        if (seeksExactly()) {
            if (!first_.isAt(block)) first_.seek(block);
            return checkLength(block, first_.isAt(block) ? first_.readBlock(out) : 0, out);
        }
        if (block < std::ssize(hashes_)) return decodeAgain(block, out);
        std::vector<float> skipped(std::ssize(hashes_) < block ? kDecodedBlockFrames * format_.channels : 0);
        while (std::ssize(hashes_) < block) decodeFirst(skipped);
        return checkLength(block, decodeFirst(out), out);
    }

private:
    bool seeksExactly() const {
        const int coding = first_.info().format & SF_FORMAT_SUBMASK;
        return coding <= SF_FORMAT_DOUBLE || coding == SF_FORMAT_ULAW || coding == SF_FORMAT_ALAW;
    }

    Status checkLength(std::int64_t block, std::int64_t got, std::span<const float> out) const {
        // Without a table of contents, an MP3's length is an estimate.
        const bool estimated = (first_.info().format & SF_FORMAT_TYPEMASK) == SF_FORMAT_MPEG;
        if (estimated || got * format_.channels == std::ssize(out)) return Done{};
        return errorAt({reader_.file().name()},
                       fmt::format("expected {} frames, but the sample is damaged or ends at frame {}",
                                   format_.frames, block * kDecodedBlockFrames + got));
    }

    std::int64_t decodeFirst(std::span<float> out) {
        const std::int64_t got = first_.readBlock(out);
        hashes_.push_back(hashOfValues(out));
        return got;
    }

    Status decodeAgain(std::int64_t block, std::span<float> out) {
        constexpr std::int64_t kNearStarts = 8;
        const auto givesTheSame = [&] {
            second_.readBlock(out);
            return hashOfValues(out) == hashes_[block];
        };
        if (second_.isAt(block) && givesTheSame()) return Done{};
        for (std::int64_t lead = 1; second_.open(); lead += lead < kNearStarts ? 1 : lead) {
            if (lead < block) second_.seek(block - lead);
            second_.skipTo(block, format_.channels);
            if (givesTheSame()) return Done{};
            if (lead >= block) break;
        }
        return errorAt({reader_.file().name()}, std::string(kFileChanged));
    }

    BlockCursor first_{reader_};
    BlockCursor second_{reader_};
    std::vector<std::uint64_t> hashes_;
};

}  // namespace

Result<DecoderPtr> openCommonFormat(StoredReader reader) {
    auto decoder = std::make_unique<CommonDecoder>(std::move(reader));
    if (const Status opened = decoder->open(); !opened) return opened.error();
    return DecoderPtr(std::move(decoder));
}

}  // namespace trackside
