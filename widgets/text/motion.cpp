#include "widgets/text/motion.h"

#include <algorithm>

#include "widgets/text/utf8.h"

namespace trackside::editor {
namespace {

enum class ByteClass { Blank, Word, Sign };

ByteClass classOf(char byte) {
    if (byte == ' ' || byte == '\t') return ByteClass::Blank;
    return isWordByte(byte) ? ByteClass::Word : ByteClass::Sign;
}

int startOfRun(std::string_view line, int offset, ByteClass kind) {
    while (offset > 0 && classOf(line[offset - 1]) == kind) --offset;
    return offset;
}

int endOfRun(std::string_view line, int offset, ByteClass kind) {
    while (offset < std::ssize(line) && classOf(line[offset]) == kind) ++offset;
    return offset;
}

}  // namespace

int cellOf(std::string_view line, int byte) {
    int cell = 0;
    for (const char c : line.substr(0, byte)) {
        if (!continuesCharacter(c)) cell = cellAfter(cell, c);
    }
    return cell;
}

int byteNearCell(std::string_view line, float cell) {
    int offset = 0;
    for (int start = 0; offset < std::ssize(line); offset = nextCharacter(line, offset)) {
        const int next = cellAfter(start, line[offset]);
        if (cell < static_cast<float>(start + next) / 2) break;
        start = next;
    }
    return offset;
}

bool isWordByte(char byte) {
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') || (byte >= '0' && byte <= '9') ||
           byte == '_' || static_cast<unsigned char>(byte) >= 0x80;
}

std::string_view indentOf(std::string_view line) {
    return line.substr(0, endOfRun(line, 0, ByteClass::Blank));
}

Position characterLeft(const TextBuffer& buffer, Position from) {
    if (from.byte > 0) return {from.line, previousCharacter(buffer.line(from.line), from.byte)};
    return from.line > 0 ? buffer.endOfLine(from.line - 1) : from;
}

Position characterRight(const TextBuffer& buffer, Position from) {
    if (from == buffer.endOfLine(from.line)) return buffer.clamp({from.line + 1, 0});
    return {from.line, nextCharacter(buffer.line(from.line), from.byte)};
}

Position wordLeft(const TextBuffer& buffer, Position from) {
    if (from.byte == 0) return characterLeft(buffer, from);
    const std::string_view line = buffer.line(from.line);
    const int offset = startOfRun(line, from.byte, ByteClass::Blank);
    return {from.line, offset == 0 ? 0 : startOfRun(line, offset, classOf(line[offset - 1]))};
}

Position wordRight(const TextBuffer& buffer, Position from) {
    if (from == buffer.endOfLine(from.line)) return characterRight(buffer, from);
    const std::string_view line = buffer.line(from.line);
    const int offset = endOfRun(line, from.byte, ByteClass::Blank);
    return {from.line, offset == std::ssize(line) ? offset : endOfRun(line, offset, classOf(line[offset]))};
}

Position lineHome(const TextBuffer& buffer, Position from) {
    const int indent = static_cast<int>(indentOf(buffer.line(from.line)).size());
    return {from.line, from.byte == indent ? 0 : indent};
}

Position linesAway(const TextBuffer& buffer, Position from, int lines, int cell) {
    const int line = from.line + lines;
    if (line < 0 || line >= buffer.lineCount()) return buffer.clamp({line, 0});
    return {line, byteNearCell(buffer.line(line), static_cast<float>(cell))};
}

Range wordAround(const TextBuffer& buffer, Position position) {
    const std::string_view line = buffer.line(position.line);
    if (line.empty()) return {position, position};
    const int at = position.byte;
    const bool useLeft = at == std::ssize(line) || (at > 0 && isWordByte(line[at - 1]));
    const ByteClass kind = classOf(line[useLeft ? at - 1 : at]);
    return {{position.line, startOfRun(line, at, kind)}, {position.line, endOfRun(line, at, kind)}};
}

Range wholeLine(const TextBuffer& buffer, int line) {
    return {{line, 0}, buffer.clamp({line + 1, 0})};
}

}  // namespace trackside::editor
