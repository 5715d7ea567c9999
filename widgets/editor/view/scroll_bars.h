#pragma once

#include "widgets/editor/debugging/line_marks.h"
#include "widgets/editor/view/viewport.h"

namespace trackside::editor {

constexpr float kScrollBarWidth = 12;

/// The wheel, and a bar on each axis. The upright one, in `track`, also shows where the marks of the whole
/// file are; the level one lies below the text, and shows only when a line is too long.
class ScrollBars {
public:
    void draw(Viewport& viewport, const TextBuffer& buffer, const Marks& marks, const ui::Rect& track);

private:
    /// All in one unit, lines or cells.
    struct Extent {
        double start = 0;
        double shown = 0;
        double lastStart = 0;
    };

    /// Gives the new start.
    double drawBar(std::string_view name, const ui::Rect& track, bool upright, Extent extent);

    float grip_ = 0;  ///< where the thumb is held, from its start
};

}  // namespace trackside::editor
