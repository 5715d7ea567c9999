#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "app/audio/rt_audio.h"

namespace trackside::app {

struct SoundStatus {
    enum class State { Opening, Playing, Absent, Lost };

    State state = State::Opening;
    SoundDevice device;  ///< the one that plays, or played last
    int rate = kPreferredRate;
    int bufferFrames = 0;
    int latencyFrames = 0;
    std::uint64_t underruns = 0;  ///< that the device reported
    std::string problem;
    std::optional<std::vector<SoundDevice>> devices;  ///< once they have been looked for

    bool operator==(const SoundStatus&) const = default;
};

/// The devices, and how patiently they are watched.
struct SoundSystem {
    decltype(&openSoundStream) open = openSoundStream;
    decltype(&listSoundDevices) list = listSoundDevices;
    std::chrono::milliseconds checkInterval{250};
    std::chrono::milliseconds retryInterval{2000};
    std::chrono::milliseconds longestStall{3000};
    std::chrono::milliseconds restAfter{1000};
};

/// Whoever makes the sound. `busy` and `changed` are called on the output's own thread.
struct SoundClient {
    AudioSource source;
    std::function<bool()> busy;     ///< whether there is sound to play
    std::function<void()> changed;  ///< the status has
};

/// Keeps a stream playing: opens it, notices when it dies, and opens it again. All of that happens on a
/// thread of its own, so that a device that hangs never holds up the window.
///
/// Even silence costs several percent of a core, so the stream rests while there is nothing to play.
class SoundOutput {
public:
    SoundOutput(SoundChoice choice, SoundClient client, SoundSystem system = {});
    /// After this the client is never called.
    ~SoundOutput();
    SoundOutput(const SoundOutput&) = delete;
    SoundOutput& operator=(const SoundOutput&) = delete;

    /// Call it before anything that may make a sound.
    void wake();
    void choose(SoundChoice choice);
    void lookForDevices();
    SoundStatus status() const;

private:
    class Keeper;
    std::shared_ptr<Keeper> keeper_;
};

}  // namespace trackside::app
