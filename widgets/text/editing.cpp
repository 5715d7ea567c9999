#include "widgets/text/editing.h"

#include <algorithm>
#include <climits>
#include <utility>

#include "core/base/strings.h"
#include "widgets/text/motion.h"

namespace trackside::editor {
namespace {

/// A selection that ends at the very start of a line does not take that line in.
LineSpan selectedLines(const Document& document) {
    const Range range = document.selection().range();
    const bool stopsShort = range.end.byte == 0 && range.end.line > range.begin.line;
    return {range.begin.line, range.end.line - (stopsShort ? 1 : 0)};
}

std::string textOfLines(const TextBuffer& buffer, LineSpan lines) {
    return buffer.text({{lines.first, 0}, buffer.endOfLine(lines.last)});
}

Selection movedByLines(Selection selection, int lines) {
    selection.anchor.line += lines;
    selection.cursor.line += lines;
    return selection;
}

void putText(Document& document, Range range, std::string text, std::string mergeKey = {}) {
    const Position end = endOfText(range.begin, text);
    document.replace(range, std::move(text),
                     {.mergeKey = std::move(mergeKey), .selectionAfter = Selection{end, end}});
}

void eraseUpTo(Document& document, Position other, std::string mergeKey) {
    const Selection& selection = document.selection();
    if (selection.empty()) {
        putText(document, Selection{other, selection.cursor}.range(), {}, std::move(mergeKey));
    } else {
        putText(document, selection.range(), {});
    }
}

/// Follows the nearest indented line above, or else the first below.
bool indentsWithTabs(const Document& document) {
    constexpr int kLinesToLookAt = 200;
    const TextBuffer& buffer = document.buffer();
    for (const int step : {-1, 1}) {
        for (int distance = 0; distance < kLinesToLookAt; ++distance) {
            const int line = document.cursor().line + step * distance;
            if (line < 0 || line >= buffer.lineCount()) break;
            const std::string_view blanks = indentOf(buffer.line(line));
            if (!blanks.empty()) return blanks.front() == '\t';
        }
    }
    return false;
}

std::string blanksToNextStop(const Document& document, int cell) {
    return indentsWithTabs(document) ? "\t" : std::string(kTabCells - cell % kTabCells, ' ');
}

/// Applies edits of line starts; a selection that began at the start of a line still does.
void editLineStarts(Document& document, std::vector<TextEdit> edits) {
    const Selection before = document.selection();
    document.apply(std::move(edits));
    Selection after = document.selection();
    if (!before.empty() && before.anchor.byte == 0) after.anchor.byte = 0;
    if (!before.empty() && before.cursor.byte == 0) after.cursor.byte = 0;
    document.select(after);
}

}  // namespace

void moveCursor(Document& document, Position to, bool extend) {
    document.endMerge();
    document.select({extend ? document.selection().anchor : to, to});
}

void typeText(Document& document, std::string_view text) {
    const Range range = document.selection().range();
    const std::string_view before = document.buffer().line(range.begin.line).substr(0, range.begin.byte);
    const bool endsWord = text.starts_with(' ') && !before.ends_with(' ');
    if (endsWord || !range.empty()) document.endMerge();
    putText(document, range, std::string(text), "typing");
}

void breakLine(Document& document, bool deeper) {
    Range range = document.selection().range();
    const std::string_view before = document.buffer().line(range.begin.line).substr(0, range.begin.byte);
    std::string text = "\n" + std::string(indentOf(before));
    if (deeper && text.size() == 1) text += blanksToNextStop(document, 0);
    // A line that holds only its indent is left empty.
    if (trim(before).empty()) range.begin.byte = 0;
    document.endMerge();
    putText(document, range, std::move(text), "typing");
}

void eraseCharacter(Document& document, Direction direction) {
    const TextBuffer& buffer = document.buffer();
    const Position cursor = document.cursor();
    Position other =
        direction == Direction::Forward ? characterRight(buffer, cursor) : characterLeft(buffer, cursor);
    const bool inIndent = buffer.line(cursor.line).find_first_not_of(' ') >= std::size_t(cursor.byte);
    if (direction == Direction::Backward && cursor.byte > 0 && inIndent) {
        other.byte = (cursor.byte - 1) / kTabCells * kTabCells;
    }
    eraseUpTo(document, other, "erasing");
}

void eraseWord(Document& document, Direction direction) {
    const auto move = direction == Direction::Forward ? wordRight : wordLeft;
    eraseUpTo(document, move(document.buffer(), document.cursor()), {});
}

void indent(Document& document) {
    const TextBuffer& buffer = document.buffer();
    const Range range = document.selection().range();
    if (range.begin.line == range.end.line) {
        const int cell = cellOf(buffer.line(range.begin.line), range.begin.byte);
        putText(document, range, blanksToNextStop(document, cell), "typing");
        return;
    }
    const std::string level = blanksToNextStop(document, 0);
    const LineSpan lines = selectedLines(document);
    std::vector<TextEdit> edits;
    for (int line = lines.first; line <= lines.last; ++line) {
        if (!buffer.line(line).empty()) edits.push_back({{{line, 0}, {line, 0}}, level});
    }
    editLineStarts(document, std::move(edits));
}

void outdent(Document& document) {
    const LineSpan lines = selectedLines(document);
    std::vector<TextEdit> edits;
    for (int line = lines.first; line <= lines.last; ++line) {
        const int bytes = byteNearCell(indentOf(document.buffer().line(line)), kTabCells);
        edits.push_back({{{line, 0}, {line, bytes}}, {}});
    }
    editLineStarts(document, std::move(edits));
}

void toggleComment(Document& document, std::string_view marker) {
    const TextBuffer& buffer = document.buffer();
    const LineSpan lines = selectedLines(document);
    std::vector<Position> starts;
    int leastIndent = INT_MAX;
    bool allComments = true;
    for (int line = lines.first; line <= lines.last; ++line) {
        const std::string_view text = buffer.line(line);
        const int blanks = static_cast<int>(indentOf(text).size());
        if (blanks == std::ssize(text) && lines.first != lines.last) continue;
        starts.push_back({line, blanks});
        leastIndent = std::min(leastIndent, blanks);
        allComments = allComments && text.substr(blanks).starts_with(marker);
    }
    const std::string spaced = std::string(marker) + ' ';
    std::vector<TextEdit> edits;
    for (const Position start : starts) {
        if (allComments) {
            const bool hasSpace = buffer.line(start.line).substr(start.byte).starts_with(spaced);
            const int length = static_cast<int>(hasSpace ? spaced.size() : marker.size());
            edits.push_back({{start, {start.line, start.byte + length}}, {}});
        } else {
            edits.push_back({{{start.line, leastIndent}, {start.line, leastIndent}}, spaced});
        }
    }
    editLineStarts(document, std::move(edits));
}

void duplicateLines(Document& document) {
    const LineSpan lines = selectedLines(document);
    const Position end = document.buffer().endOfLine(lines.last);
    document.replace({end, end}, "\n" + textOfLines(document.buffer(), lines),
                     {.selectionAfter = movedByLines(document.selection(), lines.last - lines.first + 1)});
}

void deleteLines(Document& document) {
    const TextBuffer& buffer = document.buffer();
    const LineSpan lines = selectedLines(document);
    Range range{{lines.first, 0}, wholeLine(buffer, lines.last).end};
    if (range.end.line == lines.last) range.begin = characterLeft(buffer, range.begin);
    const Position cursor{lines.first, document.cursor().byte};
    document.replace(range, {}, {.selectionAfter = Selection{cursor, cursor}});
}

void moveLines(Document& document, Direction direction) {
    const TextBuffer& buffer = document.buffer();
    const LineSpan lines = selectedLines(document);
    const bool down = direction == Direction::Forward;
    const int passed = down ? lines.last + 1 : lines.first - 1;
    if (passed < 0 || passed >= buffer.lineCount()) return;
    const std::string block = textOfLines(buffer, lines);
    const std::string other(buffer.line(passed));
    document.replace({{std::min(lines.first, passed), 0}, buffer.endOfLine(std::max(lines.last, passed))},
                     down ? other + "\n" + block : block + "\n" + other,
                     {.selectionAfter = movedByLines(document.selection(), down ? 1 : -1)});
}

std::string textToCopy(const Document& document) {
    if (!document.selection().empty()) return document.buffer().text(document.selection().range());
    return std::string(document.buffer().line(document.cursor().line)) + "\n";
}

void eraseCopied(Document& document) {
    if (document.selection().empty()) {
        deleteLines(document);
    } else {
        putText(document, document.selection().range(), {});
    }
}

void paste(Document& document, std::string_view text, bool asLine) {
    Result<DecodedText> decoded = decodeText(asBytes(text), {});
    if (!decoded) return;
    if (asLine && document.selection().empty()) {
        const Position start{document.cursor().line, 0};
        document.replace({start, start}, std::move(decoded->text));
        document.select(document.selection());
    } else {
        putText(document, document.selection().range(), std::move(decoded->text));
    }
}

}  // namespace trackside::editor
