#include "core/sample/sample_file.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <mutex>
#include <optional>

#include "core/base/paths.h"
#include "core/sample/decoder.h"
#include "core/sample/sample_cache.h"

namespace trackside {
namespace {

/// Enough for every generator to be at a place of its own in one stream, and to cross into the next block.
constexpr std::size_t kBlocksKeptOfStream = 32;

using SharedFrames = std::shared_ptr<std::vector<float>>;

/// A decoder, and the blocks that it gave last, newest first.
struct SampleStream {
    struct Block {
        std::int64_t number = 0;
        std::vector<float> values;
    };

    DecoderPtr decoder;
    std::vector<Block> blocks;
};

class FileSample final : public Sample {
public:
    FileSample(StoredFile file, bool streamed) : file_(std::move(file)), streamed_(streamed) {}

    Result<SampleFormat> format() const override {
        if (readable()) return format_;
        const std::lock_guard lock(mutex_);
        return *fault_;
    }

    void read(std::int64_t firstFrame, std::span<float> out) const override {
        if (!readable()) {
            std::ranges::fill(out, 0.0F);
        } else if (decodedWhole()) {
            copyFrames(*whole(), format_.channels, firstFrame, out);
        } else {
            readBlocks(firstFrame, out);
        }
    }

    void load() const override {
        if (!readable()) return;
        if (decodedWhole()) {
            whole();
            return;
        }
        const std::lock_guard lock(mutex_);
        stream();
    }

    void unload() const override {
        whole_.clear();
        stream_.clear();
    }

    bool isLoaded() const override { return whole_.get() || stream_.get(); }

    Status health() const override {
        const std::lock_guard lock(mutex_);
        return fault_ ? Status(*fault_) : Done{};
    }

    std::string filePath() const override { return file_.path; }

private:
    enum class Header { Unread, Good, Bad };

    bool readable() const {
        if (header_ == Header::Unread) readHeader();
        return header_ == Header::Good;
    }

    void readHeader() const {
        const std::lock_guard lock(mutex_);
        if (header_ != Header::Unread) return;
        const Result<DecoderPtr> decoder = openDecoder(file_);
        if (decoder) format_ = (*decoder)->format();
        if (!decoder) noteFault(decoder.error());
        header_ = decoder ? Header::Good : Header::Bad;
    }

    bool decodedWhole() const {
        return !streamed_ && format_.frames * format_.channels <= kMaxWholeSampleValues;
    }

    SharedFrames whole() const {
        if (SharedFrames frames = whole_.get()) return frames;
        const std::lock_guard lock(mutex_);
        if (SharedFrames frames = whole_.get()) return frames;
        auto frames = std::make_shared<std::vector<float>>(format_.frames * format_.channels);
        const DecoderPtr decoder = reopen();
        for (std::int64_t block = 0; decoder && block * kDecodedBlockFrames < format_.frames; ++block) {
            const std::size_t first = block * kDecodedBlockFrames * format_.channels;
            decode(*decoder, block, std::span(*frames).subspan(first, valuesIn(block)));
        }
        whole_.put(frames, frames->size() * sizeof(float));
        return frames;
    }

    void readBlocks(std::int64_t frame, std::span<float> out) const {
        const std::lock_guard lock(mutex_);
        const std::shared_ptr<SampleStream> open = stream();
        while (open->decoder && !out.empty() && frame < format_.frames) {
            const std::int64_t number = std::max<std::int64_t>(frame, 0) / kDecodedBlockFrames;
            const std::int64_t start = number * kDecodedBlockFrames;
            const std::int64_t frames = start + kDecodedBlockFrames - frame;
            const std::span<float> part = out.first(std::min(std::ssize(out), frames * format_.channels));
            copyFrames(blockOf(*open, number), format_.channels, frame - start, part);
            out = out.subspan(part.size());
            frame += frames;
        }
        std::ranges::fill(out, 0.0F);
    }

    // The rest is called with the mutex held.

    std::size_t valuesIn(std::int64_t block) const {
        return std::min(kDecodedBlockFrames, format_.frames - block * kDecodedBlockFrames) * format_.channels;
    }

    void noteFault(const Diagnostic& fault) const {
        if (!fault_) fault_ = fault;
    }

    void decode(Decoder& decoder, std::int64_t block, std::span<float> out) const {
        if (const Status status = decoder.decode(block, out); !status) noteFault(status.error());
    }

    /// Null if the file has gone or changed since its header was read.
    DecoderPtr reopen() const {
        Result<DecoderPtr> decoder = openDecoder(file_);
        if (decoder && (*decoder)->format() == format_) return std::move(*decoder);
        noteFault(decoder ? errorAt({file_.name()}, std::string(kFileChanged)) : decoder.error());
        return nullptr;
    }

    std::shared_ptr<SampleStream> stream() const {
        if (std::shared_ptr<SampleStream> open = stream_.get()) return open;
        auto open = std::make_shared<SampleStream>(SampleStream{reopen()});
        const std::size_t values =
            std::min<std::size_t>(kBlocksKeptOfStream * kDecodedBlockFrames, format_.frames) *
            format_.channels;
        std::size_t bytes = values * sizeof(float);
        if (open->decoder) {
            open->decoder->reader().rest();
            bytes += open->decoder->memoryHeld() + open->decoder->reader().memoryHeld();
        }
        stream_.put(open, bytes);
        return open;
    }

    std::span<const float> blockOf(SampleStream& open, std::int64_t number) const {
        auto found = std::ranges::find(open.blocks, number, &SampleStream::Block::number);
        if (found == open.blocks.end()) {
            if (open.blocks.size() < kBlocksKeptOfStream) open.blocks.emplace_back();
            found = open.blocks.end() - 1;
            found->number = number;
            found->values.assign(valuesIn(number), 0.0F);
            decode(*open.decoder, number, found->values);
            open.decoder->reader().rest();
        }
        std::rotate(open.blocks.begin(), found, found + 1);
        return open.blocks.front().values;
    }

    const StoredFile file_;
    const bool streamed_;
    mutable std::mutex mutex_;
    mutable std::atomic<Header> header_ = Header::Unread;
    mutable SampleFormat format_;  ///< fixed once the header is read
    mutable std::optional<Diagnostic> fault_;
    CachedFrames whole_;
    Cached<SampleStream> stream_;
};

/// Has nothing to load: its frames are there from the start, or it has none.
class FixedSample final : public Sample {
public:
    FixedSample(Result<SampleFormat> format, std::vector<float> frames, std::string path = {})
        : format_(std::move(format)), frames_(std::move(frames)), path_(std::move(path)) {}

    Result<SampleFormat> format() const override { return format_; }
    void read(std::int64_t firstFrame, std::span<float> out) const override {
        copyFrames(frames_, format_ ? format_->channels : 1, firstFrame, out);
    }
    void load() const override {}
    void unload() const override {}
    bool isLoaded() const override { return static_cast<bool>(format_); }
    std::string filePath() const override { return path_; }

private:
    Result<SampleFormat> format_;
    std::vector<float> frames_;
    std::string path_;
};

}  // namespace

SamplePtr sampleFromFile(StoredFile file, bool streamed) {
    return std::make_shared<FileSample>(std::move(file), streamed);
}

SamplePtr sampleFromFile(const std::string& path, bool streamed) {
    return sampleFromFile(StoredFile{path}, streamed);
}

SamplePtr sampleFromFrames(int rate, int channels, std::vector<float> frames) {
    std::ranges::replace_if(
        frames, [](float value) { return !std::isfinite(value); }, 0.0F);
    const SampleFormat format{rate, channels, std::ssize(frames) / channels};
    return std::make_shared<FixedSample>(format, std::move(frames));
}

SamplePtr missingSample(Diagnostic reason, std::string soughtAt) {
    return std::make_shared<FixedSample>(std::move(reason), std::vector<float>(), std::move(soughtAt));
}

bool hasSampleExtension(const std::string& path) {
    constexpr std::array<std::string_view, 10> kExtensions = {".xa",  ".utk",  ".wav", ".flac", ".ogg",
                                                              ".oga", ".opus", ".mp3", ".aif",  ".aiff"};
    return std::ranges::find(kExtensions, extensionOf(path)) != kExtensions.end();
}

void copyFrames(std::span<const float> frames, int channels, std::int64_t firstFrame, std::span<float> out) {
    const std::int64_t first = std::clamp(firstFrame, -std::ssize(out), std::ssize(frames)) * channels;
    const std::int64_t lead = std::clamp<std::int64_t>(-first, 0, std::ssize(out));
    const std::int64_t from = std::clamp<std::int64_t>(first, 0, std::ssize(frames));
    const std::int64_t count = std::min(std::ssize(out) - lead, std::ssize(frames) - from);
    const auto rest = std::copy_n(frames.begin() + from, count, std::fill_n(out.begin(), lead, 0.0F));
    std::fill(rest, out.end(), 0.0F);
}

}  // namespace trackside
