#include "widgets/text/search.h"

#include <algorithm>
#include <utility>

#include "widgets/text/motion.h"

namespace trackside::editor {
namespace {

/// Folds ASCII, and the capitals of Latin-1, whose second byte in UTF-8 differs in the same bit.
char foldedByte(std::string_view text, std::size_t at) {
    const auto byte = static_cast<unsigned char>(text[at]);
    const bool latinCapital =
        byte >= 0x80 && byte <= 0x9E && byte != 0x97 && at > 0 && text[at - 1] == '\xC3';
    return static_cast<char>((byte >= 'A' && byte <= 'Z') || latinCapital ? byte + 0x20 : byte);
}

std::size_t findFolded(std::string_view line, std::string_view part, std::size_t from) {
    for (std::size_t at = from; at + part.size() <= line.size(); ++at) {
        std::size_t same = 0;
        while (same < part.size() && foldedByte(line, at + same) == foldedByte(part, same)) ++same;
        if (same == part.size()) return at;
    }
    return std::string_view::npos;
}

bool splitsWord(std::string_view line, std::size_t at) {
    return at > 0 && at < line.size() && isWordByte(line[at - 1]) && isWordByte(line[at]);
}

}  // namespace

void findInLine(const TextBuffer& buffer, int line, const Query& query, std::vector<Range>& matches) {
    if (query.text.empty()) return;
    const std::string_view text = buffer.line(line);
    for (std::size_t from = 0;;) {
        const std::size_t at =
            query.matchCase ? text.find(query.text, from) : findFolded(text, query.text, from);
        if (at == std::string_view::npos) return;
        from = at + query.text.size();
        if (query.wholeWord && (splitsWord(text, at) || splitsWord(text, from))) {
            from = at + 1;
        } else {
            matches.push_back({{line, static_cast<int>(at)}, {line, static_cast<int>(from)}});
        }
    }
}

std::vector<Range> findAll(const TextBuffer& buffer, const Query& query) {
    std::vector<Range> matches;
    for (int line = 0; line < buffer.lineCount(); ++line) findInLine(buffer, line, query, matches);
    return matches;
}

std::optional<Range> findNext(const TextBuffer& buffer, const Query& query, Position from,
                              Direction direction) {
    const bool forward = direction == Direction::Forward;
    const int count = buffer.lineCount();
    std::vector<Range> matches;
    // The first line is visited twice: the second time for the matches on the other side of `from`.
    for (int step = 0; step <= count; ++step) {
        findInLine(buffer, (from.line + (forward ? step : count - step)) % count, query, matches);
        if (step == 0) std::erase_if(matches, [&](Range match) { return (match.begin < from) == forward; });
        if (!matches.empty()) return forward ? matches.front() : matches.back();
    }
    return std::nullopt;
}

bool selectNextMatch(Document& document, const Query& query, Direction direction) {
    const Range selected = document.selection().range();
    const Position from = direction == Direction::Forward ? selected.end : selected.begin;
    const std::optional<Range> match = findNext(document.buffer(), query, from, direction);
    if (!match) return false;
    document.endMerge();
    document.select({match->begin, match->end});
    return true;
}

void replaceMatch(Document& document, const Query& query, std::string_view replacement) {
    const Range selected = document.selection().range();
    if (findNext(document.buffer(), query, selected.begin, Direction::Forward) == selected) {
        const Position end = endOfText(selected.begin, replacement);
        document.replace(selected, std::string(replacement), {.selectionAfter = Selection{end, end}});
    }
    selectNextMatch(document, query, Direction::Forward);
}

int replaceAll(Document& document, const Query& query, std::string_view replacement) {
    std::vector<TextEdit> edits;
    for (const Range match : findAll(document.buffer(), query))
        edits.push_back({match, std::string(replacement)});
    const int count = static_cast<int>(edits.size());
    return document.apply(std::move(edits)) ? count : 0;
}

}  // namespace trackside::editor
