#pragma once

#include <string>

#include "core/machine/voice.h"

namespace trackside {

/// Something that the machine did. The fields below `address` hold only where the kind says so.
struct Event {
    enum class Kind : std::uint8_t {
        PlayerStarted,
        PlayerEnded,
        NoteStarted,   ///< note, generator (-1 if it got none), patch, semitone, duration, priority asked,
                       ///< silence, victim
        StageChanged,  ///< note, generator, stage, priority
        NoteSilenced,  ///< note, generator, silence
        NoteEnded,     ///< note, generator, end, priority if stolen
        TrackError,    ///< text
        Warning,       ///< text
        Printed,       ///< text
        Notice,        ///< text
    };

    Kind kind = Kind::Notice;
    Moment at;  ///< just after it happened
    PlayerId player = 0;
    Id track = 0;
    PlayerId actor = 0;            ///< whose instruction did it, which for a `cue` is not `player`
    Address address = kNoAddress;  ///< of that instruction

    NoteId note = 0;
    int generator = -1;
    PatchPtr patch;
    int semitone = -1;
    Micros duration = 0;  ///< 0 if it has none
    synth::Priority priority;
    synth::Stage stage = synth::Stage::Free;
    Silence silence = Silence::None;
    NoteId victim = 0;  ///< the note whose generator it stole
    NoteEnd end = NoteEnd::RanOut;
    std::string text;
};

/// A track error or a warning, with its place in the source, or its offset where there is no source.
Diagnostic diagnosticOf(const Event& event, const Program& program);

struct RegisterChange {
    RegisterRef ref;
    std::int32_t before = 0;
    std::int32_t after = 0;
    Origin origin = Origin::Code;
    PlayerId actor = 0;  ///< whose instruction or fade wrote it
    Address address = kNoAddress;
};

/// Watches a run. It is also the error handler: a track that fails is killed, and the observer chooses
/// whether to log that or to stop.
class Observer {
public:
    virtual ~Observer() = default;

    virtual void onEvent(const Event& /*event*/) {}
    /// Before each instruction, if `RunControl::reportsInstructions`.
    virtual void onInstruction(const Player& /*player*/) {}
    /// After each write, changing or not, if `RunControl::reportsWrites`.
    virtual void onWrite(const RegisterChange& /*change*/) {}

    /// Set it to end the run after the present instruction or tick.
    bool wantsStop = false;
};

}  // namespace trackside
