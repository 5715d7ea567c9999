#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <span>

namespace trackside::app {

constexpr int kOutputChannels = 2;

/// Fills interleaved stereo frames, without lock, allocation or I/O.
using AudioSource = std::function<void(std::span<float>)>;

/// What a stream's callback does: it copies from the source, and counts.
class Feed {
public:
    explicit Feed(AudioSource source) : source_(std::move(source)) {}

    // For the stream's thread.
    void fill(std::span<float> samples, bool deviceRanDry);
    void noteError() { errors_.fetch_add(1, std::memory_order_relaxed); }

    /// Once this returns, the source is never called again, even by a stream that cannot be stopped.
    void detach();

    std::uint64_t calls() const { return calls_.load(std::memory_order_relaxed); }
    std::uint64_t errors() const { return errors_.load(std::memory_order_relaxed); }
    std::uint64_t underruns() const { return underruns_.load(std::memory_order_relaxed); }

private:
    enum class State { Idle, Filling, Detached };

    AudioSource source_;
    std::atomic<State> state_ = State::Idle;
    std::atomic<std::uint64_t> calls_ = 0;
    std::atomic<std::uint64_t> errors_ = 0;
    std::atomic<std::uint64_t> underruns_ = 0;
};

}  // namespace trackside::app
