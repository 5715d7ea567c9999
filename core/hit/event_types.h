#pragma once

#include <cstdint>

namespace trackside::hit {

/// What a game asks of its sound system. The games' files call these `kSndobPlay`, `kKillAll` and so on.
enum EventType : std::int32_t {
    kSndobPlay = 1,
    kSndobStop = 2,
    kSndobKill = 3,
    kSndobUpdate = 4,
    kSndobSetVolume = 5,
    kSndobSetPitch = 6,
    kSndobSetPan = 7,
    kSndobSetPosition = 8,
    kSndobSetFxType = 9,
    kSndobSetFxLevel = 10,
    kSndobPause = 11,
    kSndobUnpause = 12,
    kSndobLoad = 13,
    kSndobUnload = 14,
    kSndobCache = 15,
    kSndobUncache = 16,
    kSndobFade = 18,
    kSndobCancelNote = 19,
    kKillAll = 20,
    kPause = 21,
    kUnpause = 22,
    kKillInstance = 23,
    kTurnOnTv = 30,
    kTurnOffTv = 31,
    kUpdateSourceVolPan = 32,
    kSetMusicMode = 36,
    kPlayPiano = 43,
    kSetAmbienceMode = 52,
    kSequenceTrackHitList = 53,
};

}  // namespace trackside::hit
