#include <condition_variable>
#include <cstdio>
#include <thread>

#include "app/audio/sound_output.h"
#include "app/cli/commands.h"
#include "debugger/dap/framing.h"
#include "debugger/dap/server.h"
#include "debugger/engine/engine.h"

namespace trackside::cli {
namespace {

/// How long a client gets to launch before it is asked for its breakpoints anyway.
constexpr std::chrono::milliseconds kLaunchPatience{400};

void sendToClient(std::string_view body) {
    const std::string message = dap::framed(body);
    std::fwrite(message.data(), 1, message.size(), stdout);
    std::fflush(stdout);
}

std::jthread afterPatience(std::function<void()> act) {
    return std::jthread([act = std::move(act)](const std::stop_token& stop) {
        std::mutex mutex;
        std::unique_lock lock(mutex);
        std::condition_variable_any().wait_for(lock, stop, kLaunchPatience, [] { return false; });
        if (!stop.stop_requested()) act();
    });
}

/// Plays the engine's sound on the default device, if there is one.
class Speaker {
public:
    explicit Speaker(Engine& engine)
        : engine_(engine),
          output_({}, {.source = [&engine](std::span<float> frames) { engine.readAudio(frames); },
                       .busy = [&engine] { return engine.view()->state == RunState::Playing; },
                       .changed = [] {}}) {}

    /// Call it before each request. The first waits for the device, so that the first notes are heard.
    void wake() {
        output_.wake();
        for (; patience_ > 0 && output_.status().state == app::SoundStatus::State::Opening; --patience_) {
            std::this_thread::sleep_for(std::chrono::milliseconds(10));
        }
        if (const int rate = output_.status().rate; std::exchange(rate_, rate) != rate)
            engine_.setSampleRate(rate);
    }

private:
    Engine& engine_;
    app::SoundOutput output_;
    int rate_ = 0;
    int patience_ = 100;
};

}  // namespace

int serveDap(const Request& request) {
    // Only the engine's thread touches the server, which therefore must outlive the engine.
    std::optional<dap::Server> server;
    Engine engine({.seed = request.seed, .onView = [&server] { server ? server->sendNews() : void(); }});
    engine.call([&](Debugger& debugger) { server.emplace(debugger, sendToClient); });
    Speaker speaker(engine);
    std::jthread reminder;
    for (bool disconnected = false; !disconnected;) {
        const Result<std::optional<std::string>> message = dap::readMessage([] { return std::getchar(); });
        if (!message) return report({message.error()});
        if (!*message) break;
        speaker.wake();
        engine.call([&](Debugger&) {
            server->handle(**message);
            disconnected = server->disconnected();
        });
        if (!reminder.joinable())
            reminder = afterPatience([&] { engine.send([&](Debugger&) { server->askForConfiguration(); }); });
    }
    return kExitFine;
}

}  // namespace trackside::cli
