#pragma once

#include "widgets/editor/debugging/line_marks.h"
#include "widgets/editor/language/language.h"
#include "widgets/editor/view/viewport.h"
#include "widgets/text/search.h"

namespace trackside::editor {

/// All that a frame of one document is drawn from.
struct Scene {
    const Document& document;
    const Language& language;
    const Viewport& viewport;
    const Marks& marks;
    bool focused = false;
};

/// Sets the size of a cell from the theme's code font.
void measureCells(Viewport& viewport);
/// The ground of the cursor's line and the debugger's, across `band`.
void paintLineGrounds(const Scene& scene, const ui::Rect& band);
/// The lines that show, with the selection, the matches of `query`, squiggles, notes and the cursor.
void paintText(const Scene& scene, const Query& query);

/// What a problem's squiggle covers: its own length, or else the word there, or else the whole line.
Range rangeOfProblem(const TextBuffer& buffer, const Place& place);

}  // namespace trackside::editor
