#pragma once

#include <string>

#include "core/tune/editing/edits.h"

namespace trackside::tune {

/// Gathers edits of a score's text in any order. Those at one place appear in the order given.
class EditList {
public:
    explicit EditList(const Score& score) : score_(score) {}

    /// Does nothing if the word already reads so.
    void replace(const Word& word, std::string replacement);
    void insertAfter(const Word& word, std::string text) { replace(word.after(), std::move(text)); }
    /// Each line of `text` ends in `\n`. `line` may be the one after the last.
    void insertLines(int line, std::string text);
    void removeLine(int line);

    TextEdits take();

private:
    bool endsWithLineBreak() const;

    const Score& score_;
    TextEdits edits_;
};

}  // namespace trackside::tune
