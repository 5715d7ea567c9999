#pragma once

#include "core/machine/vm/execution.h"

// How notes get their generators and give them back.
namespace trackside::vm {

struct NoteRequest {
    PatchPtr patch;       ///< null only reports that there was nothing to play
    Micros duration = 0;  ///< 0: until it ends or is released
    bool looped = false;  ///< whatever the registers say
    std::optional<int> semitone;
};

/// Lets go of the player's last note and starts this one.
void playNote(Execution& x, Player& player, const NoteRequest& request);
/// The same for the patch in the `patch` register; a track error if there is no such patch.
void playSelectedPatch(Execution& x, Player& player, Micros duration, bool looped = false);

/// Stops the player's sample, or sends its instrument into the release.
void releaseNote(Execution& x, Player& player);
/// Silences the player's note and those of its earlier notes that still ring.
void cutNotesOf(Execution& x, Player& player);

/// Ends and releases the notes whose time has come, and reports what the envelopes have done.
void updateVoices(Execution& x);
Micros nextVoiceChange(const Machine& machine);

}  // namespace trackside::vm
