#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

#include "debugger/debugger.h"
#include "debugger/engine/audio_ring.h"
#include "debugger/engine/margin.h"

namespace trackside {

using DebuggerCommand = std::function<void(Debugger&)>;

struct EngineOptions {
    std::uint64_t seed = 0;
    int sampleRate = 48000;
    /// Called on the engine's thread whenever there is a new view.
    std::function<void()> onView;
};

/// Runs the debugger on a thread of its own, in real time: commands go in, views and sound come out. While no
/// device takes the sound, it keeps time by the clock.
class Engine {
public:
    explicit Engine(EngineOptions options = {});
    ~Engine();
    Engine(const Engine&) = delete;
    Engine& operator=(const Engine&) = delete;

    /// Commands run in the order in which they were sent.
    void send(DebuggerCommand command);
    /// The same, but waits until it has run.
    void call(const DebuggerCommand& command);
    /// Of the moment that is being heard. Never null.
    ViewPtr view() const;

    void setSampleRate(int rate);
    /// For the device's callback: interleaved stereo. It only copies.
    void readAudio(std::span<float> frames) { ring_.read(frames); }

    /// The share of real time that making the sound takes.
    float load() const { return load_; }
    int underruns() const { return ring_.underruns(); }

private:
    using Clock = std::chrono::steady_clock;

    struct PendingView {
        std::int64_t heardAtFrame;
        ViewPtr view;
    };

    void work();
    /// Gives false when it is time to quit.
    bool waitForWork(std::vector<DebuggerCommand>& commands);
    void watchDevice(bool wasIdle);
    Micros timeToMake();
    void makeSound();
    void queueView();
    void publishHeardViews();

    EngineOptions options_;
    Debugger debugger_;
    AudioRing ring_;
    std::atomic<float> load_ = 0;

    mutable std::mutex mutex_;
    std::condition_variable wake_;
    std::vector<DebuggerCommand> commands_;
    ViewPtr view_;
    bool quitting_ = false;

    // Only the engine's thread uses these.
    std::deque<PendingView> pending_;
    Micros sinceView_ = 0;
    bool deviceListens_ = false;
    std::int64_t framesAsked_ = 0;
    Clock::time_point askedAt_;
    Clock::time_point silentClock_;  ///< how far the machine has got, while it keeps time by the clock
    Clock::time_point lastMadeAt_;
    Margin margin_;

    std::thread thread_;
};

}  // namespace trackside
