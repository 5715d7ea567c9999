#include "debugger/engine/engine.h"

#include <algorithm>
#include <future>

namespace trackside {
namespace {

using namespace std::chrono_literals;

constexpr auto kRefillPeriod = 3ms;
constexpr Micros kViewPeriod = 12 * kMillisecond;
/// A device that has asked for nothing this long is taken to be gone.
constexpr auto kDeviceTimeout = 400ms;
/// After a stall, keeping time by the clock catches up no more than this.
constexpr auto kLongestCatchUp = 200ms;

}  // namespace

Engine::Engine(EngineOptions options)
    : options_(std::move(options)),
      debugger_({.seed = options_.seed, .sampleRate = options_.sampleRate}),
      view_(debugger_.view()),
      thread_([this] { work(); }) {}

Engine::~Engine() {
    {
        const std::lock_guard lock(mutex_);
        quitting_ = true;
    }
    wake_.notify_one();
    thread_.join();
}

void Engine::send(DebuggerCommand command) {
    {
        const std::lock_guard lock(mutex_);
        commands_.push_back(std::move(command));
    }
    wake_.notify_one();
}

void Engine::call(const DebuggerCommand& command) {
    const auto done = std::make_shared<std::promise<void>>();
    const std::future<void> finished = done->get_future();
    send([&command, done](Debugger& debugger) {
        command(debugger);
        done->set_value();
    });
    finished.wait();
}

ViewPtr Engine::view() const {
    const std::lock_guard lock(mutex_);
    return view_;
}

void Engine::setSampleRate(int rate) {
    send([rate](Debugger& debugger) { debugger.monitor().setRate(rate, debugger.machine().now.time); });
}

void Engine::work() {
    for (std::vector<DebuggerCommand> commands; waitForWork(commands); commands.clear()) {
        const bool wasIdle = !debugger_.wantsTime();
        for (const DebuggerCommand& command : commands) command(debugger_);
        watchDevice(wasIdle && pending_.empty());
        if (wasIdle) lastMadeAt_ = silentClock_ = Clock::now();
        const bool wantedTime = debugger_.wantsTime();
        if (wantedTime) makeSound();
        ring_.setFlowing(debugger_.wantsTime() && deviceListens_);
        if (!commands.empty() || sinceView_ >= kViewPeriod || (wantedTime && !debugger_.wantsTime()))
            queueView();
        if (!debugger_.wantsTime()) load_ = 0;
        publishHeardViews();
    }
}

bool Engine::waitForWork(std::vector<DebuggerCommand>& commands) {
    std::unique_lock lock(mutex_);
    const auto called = [this] { return quitting_ || !commands_.empty(); };
    if (debugger_.wantsTime() || !pending_.empty()) {
        wake_.wait_for(lock, kRefillPeriod, called);
    } else {
        wake_.wait(lock, called);
    }
    commands.swap(commands_);
    return !quitting_;
}

void Engine::watchDevice(bool wasIdle) {
    const Clock::time_point now = Clock::now();
    const std::int64_t framesAsked = ring_.framesAsked();
    const bool asked = std::exchange(framesAsked_, framesAsked) != framesAsked;
    // Nobody looked while the engine was idle, so a device that was there then gets its full time again.
    if (asked || (wasIdle && deviceListens_)) askedAt_ = now;
    const bool listens = now - askedAt_ < kDeviceTimeout;
    if (std::exchange(deviceListens_, listens) && !listens) silentClock_ = now;
}

Micros Engine::timeToMake() {
    if (deviceListens_) {
        const std::int64_t missing = ring_.lastReadSize() - (ring_.framesWritten() - ring_.framesRead());
        return margin_.width() + missing * kSecond / *debugger_.monitor().rate();
    }
    const Clock::time_point now = Clock::now();
    const auto due = std::chrono::duration_cast<std::chrono::microseconds>(
        std::min<Clock::duration>(now - silentClock_, kLongestCatchUp));
    silentClock_ = now;
    return due.count();
}

void Engine::makeSound() {
    const Micros wanted = timeToMake();
    if (wanted <= 0) return;
    const Clock::time_point began = Clock::now();
    debugger_.advance(wanted);
    std::vector<float>& made = debugger_.monitor().output();
    if (deviceListens_) ring_.write(made);
    made.clear();
    sinceView_ += wanted;
    margin_.notePlayed(wanted, ring_.underruns());

    const Clock::time_point ended = Clock::now();
    const std::chrono::duration<float> busy = ended - began;
    const std::chrono::duration<float> passed = ended - std::exchange(lastMadeAt_, ended);
    // Averaged over about the last second.
    load_ = load_ * std::max(0.0F, 1 - passed.count()) + std::min(busy.count(), 1.0F);
}

void Engine::queueView() {
    pending_.push_back({ring_.framesWritten(), debugger_.view()});
    sinceView_ = 0;
}

void Engine::publishHeardViews() {
    ViewPtr heard;
    for (; !pending_.empty() && (!deviceListens_ || pending_.front().heardAtFrame <= ring_.framesRead());
         pending_.pop_front()) {
        heard = std::move(pending_.front().view);
    }
    if (!heard) return;
    {
        const std::lock_guard lock(mutex_);
        view_.swap(heard);
    }
    if (options_.onView) options_.onView();
}

}  // namespace trackside
