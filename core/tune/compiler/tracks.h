#pragma once

#include <optional>

#include "core/program/opening.h"
#include "core/tune/compiler/compiled_score.h"
#include "core/tune/compiler/note_table.h"

namespace trackside::tune {

/// Writes the conductor, which has the score as its code, and a track for each voice, which it cues.
/// The arrivals must be known.
void writeTracks(Program& program, CompiledScore& compiled, NoteTable& notes, std::optional<LineRange> loop,
                 Reporter& report);

}  // namespace trackside::tune
