#pragma once

#include <optional>
#include <string>

#include "widgets/compose/playback.h"

namespace trackside::ui::compose {

struct ShownNote {
    tune::Note note;         ///< made up, if the cursor is on a definition that no row uses
    int adsr = tune::kNone;  ///< the number of the `adsr` line that the cursor is on
};

/// Chooses the note that the Envelope and Instrument panels show: that of a definition under the cursor, else
/// one that sounds, else the nearest to the cursor. Call it from within the panel.
class NoteChooser {
public:
    /// Empty if the tune has no instrument.
    std::optional<ShownNote> choose(const Desk& desk, const Playback& playback);

private:
    std::optional<GridPoint> soundingCell(const Desk& desk, const Playback& playback);

    std::optional<GridPoint> sounded_;
    Micros soundedAt_ = 0;
};

/// How far into the shown note, in seconds, each note is that sounds with its instrument and length.
std::vector<double> playheadsOf(const Machine& machine, const tune::NoteRecipe& recipe);

/// The instrument as a link to its line, and the note's pitch and length. It takes them off the strip.
void drawNoteTitle(Context& context, const tune::Score& score, const tune::Note& note, Rect& strip);
/// Puts the text's cursor on a word of the tune.
void goToWord(Context& context, const tune::Score& score, const tune::Word& word);

}  // namespace trackside::ui::compose
