#pragma once

#include "widgets/text/text_buffer.h"
#include "widgets/theme/geometry.h"

namespace trackside::editor {

/// Which part of a text is on the screen, and where. It scrolls by itself, in lines: ImGui's own scrolling
/// counts pixels in a float, which is too coarse for a long file.
struct Viewport {
    ui::Rect area;  ///< of the text, without the gutter and the scroll bar
    float cellWidth = 1;
    float rowHeight = 1;
    double topLine = 0;
    float leftCell = 0;

    double rows() const { return area.height() / rowHeight; }
    float cells() const { return area.width() / cellWidth; }
    int firstLine() const { return static_cast<int>(topLine); }
    /// The one after the last that shows.
    int endLine(const TextBuffer& buffer) const;

    float yOf(int line) const;
    float xOf(int cell) const;
    /// May lie outside the text.
    int lineAt(float y) const;
    ImVec2 cornerOf(const TextBuffer& buffer, Position position) const;
    /// The part of a range that lies on one line. A line break in it takes half a cell.
    ui::Rect rectOf(const TextBuffer& buffer, Range range, int line) const;
    Position positionAt(const TextBuffer& buffer, ImVec2 point) const;

    /// Scrolls as little as will do; a line that is far away goes to the middle.
    void reveal(int line);
    void reveal(const TextBuffer& buffer, Position position);
    double lastTopLine(const TextBuffer& buffer) const;
    /// Of the lines that show.
    int widestCells(const TextBuffer& buffer) const;
    void keepWithin(const TextBuffer& buffer);
};

}  // namespace trackside::editor
