#pragma once

#include <memory>

#include "core/machine/player.h"
#include "core/synth/synthesizer.h"

namespace trackside {

/// Notes are numbered from 1 in the order in which they are asked for, sounding or not. 0 is none.
using NoteId = std::int64_t;
using PatchPtr = std::shared_ptr<const Patch>;

/// Why a note is not heard as it was meant to be.
enum class Silence : std::uint8_t {
    None,
    Refused,
    MissingSample,
    NothingToRepeat,  ///< a `cue` of the last patch, where there was none
    ZeroVolume,
    Ducked,
    Paused,
    ZeroByte,
    Muted,  ///< by the listener, so the machine itself never says it
};

enum class NoteEnd : std::uint8_t { RanOut, Cut, Stolen };

struct Level {
    float gain = 0;
    float left = 1;  ///< what the pan leaves of the gain
    float right = 1;
    bool ducked = false;

    bool operator==(const Level&) const = default;
};

/// Where in its sample a voice is: a function of time alone, so any stretch can be rendered afresh.
struct Playhead {
    SampleFormat format;
    bool looped = false;
    Micros anchor = 0;
    double frameAtAnchor = 0;
    double rate = 0;  ///< frames a second; 0 while paused

    /// Not wrapped at the end of a loop.
    double frameAt(Micros time) const {
        return frameAtAnchor + static_cast<double>(time - anchor) * rate / kSecond;
    }

    bool operator==(const Playhead&) const = default;
};

/// What the machine knows of the note on a generator, beside the synthesizer's own state.
struct Voice {
    NoteId note = 0;  ///< 0 while the generator is free
    PlayerId owner = 0;
    Id track = 0;
    Address startedBy = kNoAddress;
    PatchPtr patch;
    int semitone = -1;  ///< -1 for a sample that has no key
    Micros startedAt = 0;
    Micros releaseAt = kNever;   ///< when its duration is up
    Micros releasedAt = kNever;  ///< when an instrument's release began
    Micros endsAt = kNever;      ///< when a sample runs out
    Playhead playhead;           ///< of a sample
    double detune = 1;           ///< the random spread of a sample's rate
    Level level;
    float trim = 1;        ///< the volume knob of a sample
    synth::Gcb sentKnobs;  ///< only a change is sent, so that a knob turned by hand stays
    synth::Stage reportedStage = synth::Stage::Free;
    bool reportedZeroByte = false;
    NoteEnd releasedAs = NoteEnd::RanOut;  ///< how it has ended, once its release is over

    bool isSample() const { return note != 0 && patch->instrument == nullptr; }

    bool operator==(const Voice&) const = default;
};

}  // namespace trackside
