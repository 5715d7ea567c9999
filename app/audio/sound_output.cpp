#include "app/audio/sound_output.h"

#include <condition_variable>
#include <future>
#include <mutex>
#include <thread>
#include <utility>

namespace trackside::app {
namespace {

constexpr auto kLongestClose = std::chrono::milliseconds(500);
/// A resting stream runs this long now and then, to show that its device is still there.
constexpr auto kProbeLength = std::chrono::milliseconds(12);
/// Between two checks. A lone error is an underrun; a dead stream fails on every buffer.
constexpr std::uint64_t kErrorsOfDeadStream = 8;

/// Closing a dead stream can hang for ever, so it is left to a thread that nobody joins.
void closeStream(std::unique_ptr<SoundStream> stream) {
    if (!stream) return;
    std::packaged_task<void()> close([closing = std::move(stream)]() mutable { closing.reset(); });
    const std::future<void> closed = close.get_future();
    std::thread(std::move(close)).detach();
    closed.wait_for(kLongestClose);
}

}  // namespace

/// Shared with its thread, which may outlive the SoundOutput.
class SoundOutput::Keeper {
public:
    void run() {
        std::unique_lock lock(mutex);
        while (!ending) {
            const SoundStatus before = status;
            if (std::exchange(wantsDevices, false)) status.devices = unlocked(lock, system.list);
            if (std::exchange(choiceChanged, false)) {
                dropStream(lock);
                status.state = SoundStatus::State::Opening;
            }
            if (std::exchange(woken, false) || (!ending && client.busy())) quietChecks_ = 0;
            if (stream_ && resting_) {
                endOrProbeRest(lock);
            } else if (stream_) {
                checkStream(lock);
            }
            if (!stream_ && !ending) openStream(lock);
            if (status != before && !ending) client.changed();
            signal.wait_for(lock, stream_ && !resting_ ? system.checkInterval : system.retryInterval,
                            [&] { return ending || choiceChanged || wantsDevices || (woken && resting_); });
        }
        dropStream(lock);
        ended = true;
        signal.notify_all();
    }

    SoundSystem system;
    SoundClient client;

    std::mutex mutex;  ///< guards the rest
    std::condition_variable signal;
    SoundChoice choice;
    SoundStatus status;
    std::shared_ptr<Feed> feed;
    bool choiceChanged = false;
    bool wantsDevices = false;
    bool woken = false;
    bool ending = false;
    bool ended = false;

private:
    using Lock = std::unique_lock<std::mutex>;

    template <typename Work>
    static std::invoke_result_t<Work> unlocked(Lock& lock, Work work) {
        lock.unlock();
        auto result = work();
        lock.lock();
        return result;
    }

    void openStream(Lock& lock) {
        SoundChoice wanted = choice;
        // Falling back from a sound server to the bare card would keep the server from coming back.
        if (status.state == SoundStatus::State::Lost) wanted.device.system = status.device.system;
        feed = std::make_shared<Feed>(client.source);
        Result<std::unique_ptr<SoundStream>> opened =
            unlocked(lock, [&, fed = feed] { return system.open(wanted, fed); });
        if (!opened) {
            if (status.state != SoundStatus::State::Lost) status.state = SoundStatus::State::Absent;
            status.problem = opened.error().message;
            return;
        }
        stream_ = std::move(*opened);
        status = {SoundStatus::State::Playing,
                  stream_->device,
                  stream_->rate,
                  stream_->bufferFrames,
                  stream_->latencyFrames,
                  0,
                  "",
                  status.devices};
        seenCalls_ = seenErrors_ = 0;
        stalledChecks_ = quietChecks_ = 0;
    }

    // Checks are counted, not timed: after the computer has slept, the stream has not had a turn either.
    void checkStream(Lock& lock) {
        status.underruns = feed->underruns();
        stalledChecks_ = feed->calls() == seenCalls_ ? stalledChecks_ + 1 : 0;
        const std::uint64_t errors = feed->errors() - seenErrors_;
        seenCalls_ = feed->calls();
        seenErrors_ = feed->errors();
        if (errors >= kErrorsOfDeadStream || stalledChecks_ * system.checkInterval >= system.longestStall) {
            dropStream(lock);
            status.state = SoundStatus::State::Lost;
        } else if (errors == 0 && stalledChecks_ == 0 &&
                   quietChecks_++ * system.checkInterval >= system.restAfter) {
            setResting(lock, true);
        }
    }

    /// A stream that looks unwell stays awake, for `checkStream` to judge.
    void endOrProbeRest(Lock& lock) {
        seenCalls_ = feed->calls();
        setResting(lock, false);
        if (quietChecks_ == 0 || signal.wait_for(lock, kProbeLength, [&] { return woken || ending; })) return;
        if (feed->calls() != seenCalls_ && feed->errors() == seenErrors_) setResting(lock, true);
    }

    void setResting(Lock& lock, bool resting) {
        resting_ = resting;
        lock.unlock();
        stream_->setRunning(!resting);
        lock.lock();
    }

    void dropStream(Lock& lock) {
        if (feed) feed->detach();
        resting_ = false;
        lock.unlock();
        closeStream(std::move(stream_));
        lock.lock();
    }

    std::unique_ptr<SoundStream> stream_;
    std::uint64_t seenCalls_ = 0;
    std::uint64_t seenErrors_ = 0;
    int stalledChecks_ = 0;
    std::int64_t quietChecks_ = 0;
    bool resting_ = false;
};

SoundOutput::SoundOutput(SoundChoice choice, SoundClient client, SoundSystem system)
    : keeper_(std::make_shared<Keeper>()) {
    keeper_->system = system;
    keeper_->client = std::move(client);
    keeper_->choice = std::move(choice);
    std::thread([keeper = keeper_] { keeper->run(); }).detach();
}

SoundOutput::~SoundOutput() {
    std::unique_lock lock(keeper_->mutex);
    keeper_->ending = true;
    if (keeper_->feed) keeper_->feed->detach();
    keeper_->signal.notify_all();
    keeper_->signal.wait_for(lock, 2 * kLongestClose, [&] { return keeper_->ended; });
}

void SoundOutput::wake() {
    const std::lock_guard lock(keeper_->mutex);
    keeper_->woken = true;
    keeper_->signal.notify_all();
}

void SoundOutput::choose(SoundChoice choice) {
    const std::lock_guard lock(keeper_->mutex);
    keeper_->choice = std::move(choice);
    keeper_->choiceChanged = true;
    keeper_->signal.notify_all();
}

void SoundOutput::lookForDevices() {
    const std::lock_guard lock(keeper_->mutex);
    keeper_->wantsDevices = true;
    keeper_->signal.notify_all();
}

SoundStatus SoundOutput::status() const {
    const std::lock_guard lock(keeper_->mutex);
    return keeper_->status;
}

}  // namespace trackside::app
