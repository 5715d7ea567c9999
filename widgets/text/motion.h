#pragma once

#include <string_view>

#include "widgets/text/text_buffer.h"

// Where the cursor goes. A cell is a column on the screen: one for a character, several for a tab.
namespace trackside::editor {

constexpr int kTabCells = 4;

/// The cell that follows a character drawn at `cell`.
inline int cellAfter(int cell, char firstByte) {
    if (firstByte == '\t') return (cell / kTabCells + 1) * kTabCells;
    // East Asian scripts and emoji are twice as wide, and their first byte in UTF-8 is enough to tell.
    const auto lead = static_cast<unsigned char>(firstByte);
    return cell + ((lead >= 0xE3 && lead <= 0xED) || lead >= 0xF0 ? 2 : 1);
}
int cellOf(std::string_view line, int byte);
/// The offset of the gap between characters that is nearest to a cell position.
int byteNearCell(std::string_view line, float cell);

bool isWordByte(char byte);
/// The blanks that the line begins with.
std::string_view indentOf(std::string_view line);

Position characterLeft(const TextBuffer& buffer, Position from);
Position characterRight(const TextBuffer& buffer, Position from);
Position wordLeft(const TextBuffer& buffer, Position from);
Position wordRight(const TextBuffer& buffer, Position from);
/// The first character after the indent, or the very start if the cursor is there already.
Position lineHome(const TextBuffer& buffer, Position from);
/// Keeps to `cell` as far as the line allows. Past either end of the text, gives that end.
Position linesAway(const TextBuffer& buffer, Position from, int lines, int cell);

/// The word, or else the run of blanks or signs, that a double click selects.
Range wordAround(const TextBuffer& buffer, Position position);
/// With its line break.
Range wholeLine(const TextBuffer& buffer, int line);

}  // namespace trackside::editor
