#pragma once

#include <algorithm>

#include "core/tune/editing/edits.h"
#include "widgets/text/text_buffer.h"

namespace trackside::ui::compose {

/// A cell of the grid, which need not be written in the text.
struct GridPoint {
    int slot = 0;
    int voice = 0;

    bool operator==(const GridPoint&) const = default;
};

struct GridSelection {
    GridPoint anchor;
    GridPoint cursor;

    bool single() const { return anchor == cursor; }
    GridPoint first() const {
        return {std::min(anchor.slot, cursor.slot), std::min(anchor.voice, cursor.voice)};
    }
    GridPoint last() const {
        return {std::max(anchor.slot, cursor.slot), std::max(anchor.voice, cursor.voice)};
    }
    bool contains(GridPoint point) const;
    tune::CellBlock blockIn(const tune::Score& score) const;
};

/// Where the text's cursor stands for a cell: at its first word, or at the end of a row that lacks it.
editor::Position positionOf(GridPoint point, const tune::Score& score, const editor::TextBuffer& text);
/// The cell at a position. Cells that are not written share one, and then `before` decides.
GridPoint pointAt(editor::Position position, GridPoint before, const tune::Score& score,
                  const editor::TextBuffer& text);
/// The voice whose cell holds a column of a line, or `kNone` outside all cells.
int voiceAtColumn(std::string_view line, int column);

}  // namespace trackside::ui::compose
