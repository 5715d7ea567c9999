#pragma once

#include <optional>
#include <string>

#include "widgets/compose/playback.h"
#include "widgets/compose/score/grid_layout.h"
#include "widgets/editor/debugging/line_marks.h"

namespace trackside {
struct Listening;
}

namespace trackside::ui::compose {

/// All that one frame of the grid shows.
struct GridScene {
    const Desk& desk;
    const Sheet& sheet;
    const GridLayout& layout;
    const Playback& playback;
    const editor::Marks& marks;
    const Listening& listening;
    int beatRows;
    bool focused;

    bool hears(int voice) const;
    /// Those of the slot's own line, and of the lines above it that belong to it.
    std::vector<const Diagnostic*> problemsOf(int slot) const;
    /// `kNone` for a problem that is in no cell.
    int voiceOf(const Diagnostic& problem) const;
};

/// Beat bands, the playing row, notes, the selection and the cursor.
void paintCells(const GridScene& scene);
/// Breakpoints, line numbers, the loop, arrows, marks, steps and gains.
void paintMargins(const GridScene& scene);

/// Explains what lies under the pointer.
void describeGridAt(const GridScene& scene, ImVec2 pointer);

/// "2 of 3"
std::string passText(const tune::Jump& repeat, int pass);
/// What a jump does, in words.
std::string jumpText(const tune::Jump& jump);

}  // namespace trackside::ui::compose
