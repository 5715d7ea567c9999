#pragma once

#include "widgets/compose/desk.h"

// What the grid does to the selected cells. Each is one undo step, and needs a desk that is open.
namespace trackside::ui::compose {

/// Writes a note with the pen, sounds it, and moves on. On a jump or at the end it adds a row.
void typeNote(Context& context, Desk& desk, int semitone);
void typeRest(Desk& desk);
/// Sounds what `typeNote` would write.
void tryNote(Context& context, Desk& desk, int semitone);
/// Changes every selected note, and sounds the one under the cursor.
void changeNotes(Context& context, Desk& desk, const tune::NoteEntry& entry);
void lengthenNotes(Context& context, Desk& desk, int rows);
void transposeNotes(Context& context, Desk& desk, int semitones);
void clearNotes(Desk& desk);

void copyNotes(Desk& desk);
void pasteNotes(Desk& desk);
/// As many as are selected, above them.
void insertRows(Desk& desk);
void deleteRows(Desk& desk);

/// Loops the selected rows, or the passage around the cursor, and plays them; or ends the loop.
void toggleLoop(Context& context, Desk& desk);

}  // namespace trackside::ui::compose
