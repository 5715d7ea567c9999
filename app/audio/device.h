#pragma once

#include <array>
#include <string>

namespace trackside::app {

/// By names, as RtAudio's numbers differ between its versions and from day to day.
struct SoundDevice {
    std::string system;  ///< "pulse", "alsa" or "jack"; empty for the first that works
    std::string name;    ///< empty for the system's default

    bool operator==(const SoundDevice&) const = default;
};

/// Used where the device offers it.
constexpr int kPreferredRate = 48000;
constexpr std::array<int, 6> kBufferSizes{64, 128, 256, 512, 1024, 2048};

struct SoundChoice {
    SoundDevice device;
    int bufferFrames = 256;

    bool operator==(const SoundChoice&) const = default;
};

}  // namespace trackside::app
