#include "widgets/text/text_buffer.h"

#include <algorithm>
#include <iterator>

#include "core/base/strings.h"
#include "widgets/text/utf8.h"

namespace trackside::editor {

TextBuffer::TextBuffer(std::string_view text) {
    const std::vector<std::string_view> lines = split(text, '\n');
    lines_.assign(lines.begin(), lines.end());
}

std::string TextBuffer::text() const {
    return text({{}, end()});
}

std::string TextBuffer::text(Range range) const {
    std::size_t size = 0;
    for (int index = range.begin.line; index <= range.end.line; ++index) size += lines_[index].size() + 1;
    std::string result;
    result.reserve(size);
    for (int index = range.begin.line; index <= range.end.line; ++index) {
        std::string_view part = lines_[index];
        if (index == range.end.line) part = part.substr(0, range.end.byte);
        if (index == range.begin.line) part.remove_prefix(range.begin.byte);
        result += part;
        if (index != range.end.line) result += '\n';
    }
    return result;
}

Position TextBuffer::clamp(Position position) const {
    if (position.line < 0) return {};
    if (position.line >= lineCount()) return end();
    const std::string& text = lines_[position.line];
    position.byte = std::clamp(position.byte, 0, static_cast<int>(text.size()));
    while (position.byte > 0 && continuesCharacter(text[position.byte])) --position.byte;
    return position;
}

Position TextBuffer::positionAt(int lineNumber, int column) const {
    if (lineNumber > lineCount()) return end();
    const int index = std::max(lineNumber - 1, 0);
    return {index, static_cast<int>(offsetOfColumn(lines_[index], std::max(column, 1)))};
}

Range TextBuffer::rangeAt(int lineNumber, int column, int length) const {
    return {positionAt(lineNumber, column), positionAt(lineNumber, std::max(column, 1) + length)};
}

int TextBuffer::columnAt(Position position) const {
    return 1 + characterCount(line(position.line).substr(0, position.byte));
}

TextEdit TextBuffer::editFor(const Fix& fix) const {
    const bool opensLine = fix.line > lineCount() && end().byte > 0;
    return {rangeAt(fix.line, fix.column, fix.length), (opensLine ? "\n" : "") + fix.replacement};
}

TextEdit TextBuffer::editToward(std::string_view wanted) const {
    const std::string whole = text();
    const std::string_view present = whole;
    std::size_t head = std::ranges::mismatch(present, wanted).in1 - present.begin();
    while (head > 0 && continuesCharacter(whole[head])) --head;
    const std::size_t most = std::min(present.size(), wanted.size()) - head;
    std::size_t tail =
        std::mismatch(present.rbegin(), present.rbegin() + most, wanted.rbegin()).first - present.rbegin();
    while (tail > 0 && continuesCharacter(present[present.size() - tail])) --tail;

    const Position begin = endOfText({}, present.substr(0, head));
    return {{begin, endOfText(begin, present.substr(head, present.size() - tail - head))},
            std::string(wanted.substr(head, wanted.size() - tail - head))};
}

Position TextBuffer::replace(Range range, std::string_view text) {
    const std::vector<std::string_view> parts = split(text, '\n');
    std::vector<std::string> fresh(parts.begin(), parts.end());
    const Position newEnd = endOfText(range.begin, text);
    fresh.front().insert(0, lines_[range.begin.line], 0, range.begin.byte);
    fresh.back().append(lines_[range.end.line], range.end.byte);

    const auto afterOld = lines_.begin() + range.end.line + 1;
    const int growth = newEnd.line - range.end.line;
    if (growth > 0) lines_.insert(afterOld, growth, {});
    if (growth < 0) lines_.erase(afterOld + growth, afterOld);
    std::ranges::move(fresh, lines_.begin() + range.begin.line);
    return newEnd;
}

Position endOfText(Position begin, std::string_view text) {
    const std::size_t lastBreak = text.rfind('\n');
    if (lastBreak == std::string_view::npos) return {begin.line, begin.byte + static_cast<int>(text.size())};
    return {begin.line + static_cast<int>(std::ranges::count(text, '\n')),
            static_cast<int>(text.size() - lastBreak - 1)};
}

Position shifted(Position position, Range replaced, Position newEnd) {
    if (position < replaced.begin) return position;
    if (position < replaced.end) return std::min(position, newEnd);
    if (position.line == replaced.end.line) {
        return {newEnd.line, newEnd.byte + position.byte - replaced.end.byte};
    }
    return {position.line + newEnd.line - replaced.end.line, position.byte};
}

}  // namespace trackside::editor
