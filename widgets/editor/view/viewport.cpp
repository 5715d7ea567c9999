#include "widgets/editor/view/viewport.h"

#include <algorithm>
#include <cmath>

#include "widgets/text/motion.h"

namespace trackside::editor {
namespace {

constexpr double kMarginLines = 2;
constexpr float kMarginCells = 4;

}  // namespace

int Viewport::endLine(const TextBuffer& buffer) const {
    return std::min(buffer.lineCount(), static_cast<int>(std::ceil(topLine + rows())));
}

float Viewport::yOf(int line) const {
    return area.min.y + static_cast<float>(std::round((line - topLine) * rowHeight));
}

float Viewport::xOf(int cell) const {
    return area.min.x + std::round((static_cast<float>(cell) - leftCell) * cellWidth);
}

int Viewport::lineAt(float y) const {
    return static_cast<int>(std::floor(topLine + (y - area.min.y) / rowHeight));
}

ImVec2 Viewport::cornerOf(const TextBuffer& buffer, Position position) const {
    return {xOf(cellOf(buffer.line(position.line), position.byte)), yOf(position.line)};
}

ui::Rect Viewport::rectOf(const TextBuffer& buffer, Range range, int line) const {
    const ImVec2 begin = cornerOf(buffer, std::max(range.begin, Position{line, 0}));
    const ImVec2 end = cornerOf(buffer, std::min(range.end, buffer.endOfLine(line)));
    return {begin, end + ImVec2(range.end.line > line ? cellWidth / 2 : 0, rowHeight)};
}

Position Viewport::positionAt(const TextBuffer& buffer, ImVec2 point) const {
    const int line = lineAt(point.y);
    if (line < 0 || line >= buffer.lineCount()) return buffer.clamp({line, 0});
    return {line, byteNearCell(buffer.line(line), leftCell + (point.x - area.min.x) / cellWidth)};
}

void Viewport::reveal(int line) {
    const double margin = std::clamp(std::floor((rows() - 1) / 4), 0.0, kMarginLines);
    const double highest = line - margin;
    const double lowest = std::min(highest, line + 1 + margin - rows());
    const double near = std::clamp(topLine, lowest, highest);
    topLine = std::max(
        0.0, std::abs(near - topLine) > rows() / 4 + margin ? std::round((lowest + highest) / 2) : near);
}

void Viewport::reveal(const TextBuffer& buffer, Position position) {
    reveal(position.line);
    const auto cell = static_cast<float>(cellOf(buffer.line(position.line), position.byte));
    const float margin = std::min(kMarginCells, cells() / 3);
    if (cell + margin < cells()) leftCell = 0;
    leftCell = std::max({0.0F, std::min(leftCell, cell - margin), cell + margin - cells()});
}

double Viewport::lastTopLine(const TextBuffer& buffer) const {
    return std::max(0.0, buffer.lineCount() + kMarginLines - rows());
}

int Viewport::widestCells(const TextBuffer& buffer) const {
    int widest = 0;
    for (int line = firstLine(); line < endLine(buffer); ++line) {
        widest = std::max(widest, cellOf(buffer.line(line), buffer.endOfLine(line).byte));
    }
    return widest;
}

void Viewport::keepWithin(const TextBuffer& buffer) {
    topLine = std::clamp(topLine, 0.0, lastTopLine(buffer));
    if (leftCell > 0)
        leftCell = std::min(leftCell, static_cast<float>(widestCells(buffer)) + kMarginCells - cells());
    leftCell = std::max(leftCell, 0.0F);
}

}  // namespace trackside::editor
