#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "widgets/text/editing.h"

namespace trackside::editor {

/// Plain text to look for within single lines.
struct Query {
    std::string text;
    bool matchCase = false;
    bool wholeWord = false;

    bool operator==(const Query&) const = default;
};

/// Appends the line's matches, which do not overlap.
void findInLine(const TextBuffer& buffer, int line, const Query& query, std::vector<Range>& matches);
std::vector<Range> findAll(const TextBuffer& buffer, const Query& query);
/// The first match that begins at or after `from`, or the last that begins before it. Wraps around.
std::optional<Range> findNext(const TextBuffer& buffer, const Query& query, Position from,
                              Direction direction);

/// Selects the match after or before the selection. False if there is none at all.
bool selectNextMatch(Document& document, const Query& query, Direction direction);
/// Replaces the selection if it is a match, then selects the next one.
void replaceMatch(Document& document, const Query& query, std::string_view replacement);
/// One undo step. Gives the number replaced.
int replaceAll(Document& document, const Query& query, std::string_view replacement);

}  // namespace trackside::editor
