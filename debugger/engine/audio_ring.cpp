#include "debugger/engine/audio_ring.h"

#include <readerwriterqueue/readerwriterqueue.h>

#include <algorithm>
#include <array>

namespace trackside {
namespace {

constexpr std::size_t kValuesInABlock = 128;
constexpr std::size_t kBlocksInTheRing = 1024;

}  // namespace

struct AudioRing::Queue {
    struct Block {
        std::array<float, kValuesInABlock> values;
        std::size_t size = 0;
    };

    moodycamel::ReaderWriterQueue<Block> blocks{kBlocksInTheRing};
    // The reader's own: the block that it has begun.
    Block open;
    std::size_t taken = 0;
};

AudioRing::AudioRing() : queue_(std::make_unique<Queue>()) {}
AudioRing::~AudioRing() = default;

void AudioRing::write(std::span<const float> frames) {
    while (!frames.empty()) {
        Queue::Block block{.size = std::min(frames.size(), kValuesInABlock)};
        std::copy_n(frames.begin(), block.size, block.values.begin());
        if (!queue_->blocks.try_enqueue(block)) return;
        written_ += static_cast<std::int64_t>(block.size / 2);
        frames = frames.subspan(block.size);
    }
}

void AudioRing::read(std::span<float> frames) {
    Queue& queue = *queue_;
    const bool wasFlowing = flowing_;
    lastReadSize_ = static_cast<int>(frames.size() / 2);
    asked_ += lastReadSize_;
    while (!frames.empty()) {
        if (queue.taken == queue.open.size) {
            if (!queue.blocks.try_dequeue(queue.open)) break;
            queue.taken = 0;
        }
        const std::size_t count = std::min(frames.size(), queue.open.size - queue.taken);
        std::copy_n(queue.open.values.begin() + queue.taken, count, frames.begin());
        queue.taken += count;
        read_ += static_cast<std::int64_t>(count / 2);
        frames = frames.subspan(count);
    }
    std::ranges::fill(frames, 0.0F);
    if (!frames.empty() && wasFlowing && flowing_) ++underruns_;
}

}  // namespace trackside
