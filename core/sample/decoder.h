#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "core/archive/stored_file.h"
#include "core/sample/sample.h"

namespace trackside {

/// A whole number of XA blocks (28 frames) and of UTK frames (432).
constexpr std::int64_t kDecodedBlockFrames = 12096;
constexpr int kMaxSampleRate = 768'000;
constexpr std::int64_t kMaxSampleFrames = std::int64_t{1} << 30;
constexpr float kInt16FullScale = 32768;
constexpr std::string_view kFileChanged = "the file changed while it was in use";

/// Decodes a file block by block, in any order. A block's values never depend on what was decoded before.
class Decoder {
public:
    Decoder(StoredReader reader, SampleFormat format) : reader_(std::move(reader)), format_(format) {}
    virtual ~Decoder() = default;

    const SampleFormat& format() const { return format_; }
    StoredReader& reader() { return reader_; }
    /// At most, beside what the reader holds.
    virtual std::size_t memoryHeld() const = 0;

    /// `out` comes zeroed, and has the size of the block: the last one is shorter. Fails on damage.
    virtual Status decode(std::int64_t block, std::span<float> out) = 0;

protected:
    StoredReader reader_;
    SampleFormat format_;
};

using DecoderPtr = std::unique_ptr<Decoder>;

/// For a codec in which every value depends on all before it: keeps its state at the start of each block.
template <typename State>
class CheckpointDecoder : public Decoder {
public:
    CheckpointDecoder(StoredReader reader, SampleFormat format, State first)
        : Decoder(std::move(reader), format), checkpoints_{first} {}

    std::size_t memoryHeld() const final {
        return sizeof(State) * static_cast<std::size_t>(format_.frames / kDecodedBlockFrames + 2);
    }

    Status decode(std::int64_t block, std::span<float> out) final {
        std::vector<float> skipped;
        while (std::ssize(checkpoints_) <= block) {
            skipped.resize(static_cast<std::size_t>(kDecodedBlockFrames * format_.channels));
            // Damage is reported when its own block is asked for.
            static_cast<void>(decodeFromCheckpoint(checkpoints_.size() - 1, skipped));
        }
        return decodeFromCheckpoint(static_cast<std::size_t>(block), out);
    }

private:
    virtual Status advance(State& state, std::span<float> out) = 0;

    Status decodeFromCheckpoint(std::size_t block, std::span<float> out) {
        State state = checkpoints_[block];
        Status status = advance(state, out);
        if (block + 1 == checkpoints_.size()) checkpoints_.push_back(state);
        return status;
    }

    std::vector<State> checkpoints_;
};

/// Chooses by the first bytes, and checks the header against the limits.
Result<DecoderPtr> openDecoder(const StoredFile& file);

Result<DecoderPtr> openXa(StoredReader reader);
Result<DecoderPtr> openUtk(StoredReader reader);
/// Whatever libsndfile reads.
Result<DecoderPtr> openCommonFormat(StoredReader reader);

}  // namespace trackside
