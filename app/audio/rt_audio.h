#pragma once

#include <memory>
#include <vector>

#include "app/audio/device.h"
#include "app/audio/feed.h"
#include "core/base/result.h"

// All use of RtAudio, 5 or 6, stands behind this header. Any of these calls may take long or hang.
namespace trackside::app {

/// Plays until it is destroyed.
class SoundStream {
public:
    virtual ~SoundStream() = default;
    /// A stream that is halted stays open, and starts again at once.
    virtual void setRunning(bool running) = 0;

    SoundDevice device;
    int rate = 0;
    int bufferFrames = 0;
    int latencyFrames = 0;
};

std::vector<SoundDevice> listSoundDevices();
Result<std::unique_ptr<SoundStream>> openSoundStream(const SoundChoice& choice,
                                                     const std::shared_ptr<Feed>& feed);

/// "PulseAudio" for "pulse".
std::string titleOfSoundSystem(const std::string& system);

}  // namespace trackside::app
