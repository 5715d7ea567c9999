#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <span>

namespace trackside {

/// Carries stereo frames from the engine's thread to the sound device's.
class AudioRing {
public:
    AudioRing();
    ~AudioRing();
    AudioRing(const AudioRing&) = delete;
    AudioRing& operator=(const AudioRing&) = delete;

    /// For the engine. Frames that do not fit are dropped.
    void write(std::span<const float> frames);
    /// While it is set, a read that finds too little counts as an underrun.
    void setFlowing(bool flowing) { flowing_ = flowing; }

    /// For the device: takes no lock and allocates nothing. What is missing is silence.
    void read(std::span<float> frames);

    std::int64_t framesWritten() const { return written_; }
    std::int64_t framesRead() const { return read_; }
    /// Silence included. It stands still when the device is gone.
    std::int64_t framesAsked() const { return asked_; }
    int lastReadSize() const { return lastReadSize_; }
    int underruns() const { return underruns_; }

private:
    struct Queue;

    std::unique_ptr<Queue> queue_;
    std::atomic<std::int64_t> written_ = 0;
    std::atomic<std::int64_t> read_ = 0;
    std::atomic<std::int64_t> asked_ = 0;
    std::atomic<int> lastReadSize_ = 0;
    std::atomic<int> underruns_ = 0;
    std::atomic<bool> flowing_ = false;
};

}  // namespace trackside
