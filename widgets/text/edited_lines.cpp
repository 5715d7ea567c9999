#include "widgets/text/edited_lines.h"

#include <algorithm>
#include <string>

#include "core/base/text_encoding.h"

namespace trackside::editor {
namespace {

// Each takes a line and its break off one end of the text, if that line is there and is not the only one.

bool dropFirstLine(std::string_view& text, std::string_view line) {
    if (text.size() <= line.size() || text[line.size()] != '\n' || !text.starts_with(line)) return false;
    text.remove_prefix(line.size() + 1);
    return true;
}

bool dropLastLine(std::string_view& text, std::string_view line) {
    if (text.size() <= line.size() || text[text.size() - line.size() - 1] != '\n' || !text.ends_with(line))
        return false;
    text.remove_suffix(line.size() + 1);
    return true;
}

/// A built text has plain spaces where the buffer may have others.
bool dropBuiltLine(decltype(dropFirstLine) drop, std::string_view& built, std::string_view line) {
    return drop(built, line) || drop(built, withPlainSpaces(std::string(line)));
}

}  // namespace

EditedLines::EditedLines(std::string_view built, const TextBuffer& buffer) : lastEdited_(buffer.lineCount()) {
    while (above_ + 1 < lastEdited_ && dropBuiltLine(dropFirstLine, built, buffer.line(above_))) ++above_;
    // One common line stays at the end of the stretch, to take the place of any that are deleted above it.
    std::string_view rest = built;
    for (int last = lastEdited_; last - 1 > above_; --last) {
        const std::string_view withLast = rest;
        if (!dropBuiltLine(dropLastLine, rest, buffer.line(last - 1))) break;
        built = withLast;
        lastEdited_ = last;
    }
    lastBuilt_ = above_ + 1 + static_cast<int>(std::ranges::count(built, '\n'));
    stretch_ = LineMap(built, withPlainSpaces(buffer.text({{above_, 0}, buffer.endOfLine(lastEdited_ - 1)})));
}

int EditedLines::editedLine(int line) const {
    if (line <= above_) return line;
    if (line > lastBuilt_) return line - lastBuilt_ + lastEdited_;
    return above_ + stretch_.forwardOrNext(line - above_);
}

std::optional<int> EditedLines::builtLine(int line) const {
    if (line <= above_) return line;
    if (line > lastEdited_) return line - lastEdited_ + lastBuilt_;
    const std::optional<int> within = stretch_.backward(line - above_);
    return within ? std::optional(above_ + *within) : std::nullopt;
}

}  // namespace trackside::editor
