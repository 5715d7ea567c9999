#pragma once

#include <optional>
#include <vector>

#include "core/machine/machine.h"
#include "widgets/compose/desk.h"

namespace trackside::ui::compose {

struct SoundingNote {
    GridPoint cell;
    int generator = 0;
    const Voice* voice = nullptr;
};

/// Where the machine is in the desk's tune, for one frame. Nothing plays if another file is loaded.
struct Playback {
    Playback(const Context& context, const Desk& desk);

    /// Null if the voice is silent.
    const SoundingNote* noteOf(int voice) const;
    /// Which pass of a repeat is being played, from 1. Empty outside it, and for other jumps.
    std::optional<int> passOf(const tune::Jump& jump) const;

    bool loaded = false;  ///< whether the program was built from this tune
    bool running = false;
    const Player* conductor = nullptr;  ///< null unless it lives
    int slot = tune::kNone;
    std::vector<SoundingNote> notes;
};

/// Plays a note by itself, whether or not the tune is playing.
void auditionNote(const Context& context, const tune::Score& score, const tune::Note& note);

}  // namespace trackside::ui::compose
