#pragma once

#include "core/tune/compiler/compiled_score.h"
#include "core/tune/compiler/note_table.h"

namespace trackside::tune {

/// Follows the jumps of the score to find its length and the arrival at each slot. Reports loops in which
/// no time passes, rows that never play, and more notes at once than there are generators.
void surveyFlow(CompiledScore& compiled, NoteTable& notes, Reporter& report);

}  // namespace trackside::tune
