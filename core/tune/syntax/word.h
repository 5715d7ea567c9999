#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

namespace trackside::tune {

/// A stretch of one line, and where it stands. Lines and columns count from 1, columns in characters.
struct Word {
    std::string_view text;
    int line = 0;
    int column = 0;

    bool empty() const { return text.empty(); }
    int length() const;
    /// The column after its last character.
    int endColumn() const { return column + length(); }
    /// By bytes, as `substr`.
    Word part(std::size_t offset, std::size_t size = std::string_view::npos) const;
    /// The empty word at its end.
    Word after() const { return part(text.size()); }
    /// From its start to the end of `last`, a later word of the same line.
    Word through(const Word& last) const;
    /// From its start to the start of `next`, a later word of the same line.
    Word upTo(const Word& next) const;
};

/// Appends the runs between blanks. Each of the `separators` is a word by itself, with or without blanks.
void appendWords(const Word& text, std::string_view separators, std::vector<Word>& words);

/// The comment of a line: from any `;`, or from a `#` that begins a word. Empty, at the end, if there is
/// none.
Word commentOf(const Word& line);

}  // namespace trackside::tune
