#pragma once

#include "widgets/compose/grid_selection.h"
#include "widgets/compose/sheet.h"
#include "widgets/theme/geometry.h"

namespace trackside::ui::compose {

struct GridScroll {
    double slots = 0;  ///< above the top edge
    double voices = 0;
};

/// Where the parts of the grid lie. From left to right: breakpoints, line numbers, arrows, marks, a column
/// for each voice, steps and gains, and the scroll bar.
struct GridLayout {
    GridLayout(const Rect& room, const Sheet& sheet, int voiceCount);

    /// Holds the scroll to what there is.
    void scrollTo(GridScroll wanted);
    double slotsInSight() const { return body.height() / rowHeight; }
    double voicesInSight() const { return cells.width() / voiceWidth; }

    float topOf(double slot) const;
    float leftOf(int voice) const;
    /// The part of a column that lies in a slot's row.
    Rect rowOf(int slot, const Rect& column) const {
        return {{column.min.x, topOf(slot)}, {column.max.x, topOf(slot + 1)}};
    }
    Rect cellOf(GridPoint point) const;
    /// The nearest cell.
    GridPoint pointAt(ImVec2 position) const;

    Rect head;
    Rect body;
    Rect breakpoints, numbers, arrows, marks, cells, settings, scrollBar;  ///< columns of the body
    float rowHeight;
    float voiceWidth = 0;
    float pitchWidth = 0;  ///< a cell always has room for these two
    float nameWidth = 0;
    int slots;
    int voices;
    GridScroll scroll;
    GridPoint first;  ///< the corners of what can be seen
    GridPoint last;
};

constexpr float kLaneWidth = 7;
/// The margins of a cell's text.
constexpr float kCellLeft = 10;
constexpr float kCellRight = 4;
constexpr float kModifierSignWidth = 8;

}  // namespace trackside::ui::compose
