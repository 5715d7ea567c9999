#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/diagnostic.h"
#include "widgets/text/position.h"

namespace trackside::editor {

/// UTF-8 text as lines. There is always one line, and text that ends in a line break has an empty last one.
class TextBuffer {
public:
    explicit TextBuffer(std::string_view text = {});

    int lineCount() const { return static_cast<int>(lines_.size()); }
    /// Counted from 0, and without its line break.
    std::string_view line(int index) const { return lines_[index]; }
    std::string text() const;
    std::string text(Range range) const;

    Position endOfLine(int index) const { return {index, static_cast<int>(lines_[index].size())}; }
    Position end() const { return endOfLine(lineCount() - 1); }
    /// The nearest position that exists and does not split a character.
    Position clamp(Position position) const;

    /// From a line and a column in characters, both counted from 1 as in a Place.
    Position positionAt(int lineNumber, int column) const;
    Range rangeAt(int lineNumber, int column, int length) const;
    /// In characters, from 1.
    int columnAt(Position position) const;

    /// The edit that a diagnostic's fix stands for.
    TextEdit editFor(const Fix& fix) const;
    /// The one smallest edit that turns this text into `wanted`.
    TextEdit editToward(std::string_view wanted) const;

    /// Gives the end of the new text.
    Position replace(Range range, std::string_view text);

private:
    std::vector<std::string> lines_;
};

/// Where text that is put in at `begin` ends.
Position endOfText(Position begin, std::string_view text);
/// Where a position lies after `replaced` has given way to text that ends at `newEnd`.
Position shifted(Position position, Range replaced, Position newEnd);

}  // namespace trackside::editor
