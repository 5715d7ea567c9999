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
};

/// Keeps a stream playing: opens it, notices when it dies, and opens it again. All of that happens on a
/// thread of its own, so that a device that hangs never holds up the window.
class SoundOutput {
public:
    /// `changed` is called, on that thread, when the status has.
    SoundOutput(SoundChoice choice, AudioSource source, std::function<void()> changed,
                SoundSystem system = {});
    /// After this neither `source` nor `changed` is called.
    ~SoundOutput();
    SoundOutput(const SoundOutput&) = delete;
    SoundOutput& operator=(const SoundOutput&) = delete;

    void choose(SoundChoice choice);
    void lookForDevices();
    SoundStatus status() const;

private:
    class Keeper;
    std::shared_ptr<Keeper> keeper_;
};

}  // namespace trackside::app
