#include "widgets/compose/grid_selection.h"

namespace trackside::ui::compose {

bool GridSelection::contains(GridPoint point) const {
    return point.slot >= first().slot && point.slot <= last().slot && point.voice >= first().voice &&
           point.voice <= last().voice;
}

tune::CellBlock GridSelection::blockIn(const tune::Score& score) const {
    return {score.slots[first().slot].line, score.slots[last().slot].line, first().voice, last().voice};
}

editor::Position positionOf(GridPoint point, const tune::Score& score, const editor::TextBuffer& text) {
    const tune::Slot& slot = score.slots[point.slot];
    if (slot.line > text.lineCount()) return text.end();
    if (slot.kind != tune::SlotKind::Row) return text.positionAt(slot.line, slot.column);
    // The text is read rather than the score, which in a long tune may be a few keystrokes behind.
    tune::Statement row;
    row.read({text.line(slot.line - 1), slot.line, 1});
    if (row.words.empty()) return {slot.line - 1, 0};
    const std::vector<tune::Cell> cells = cellsIn(row);
    return text.positionAt(
        slot.line, point.voice < std::ssize(cells) ? cells[point.voice].text.column : row.code().endColumn());
}

int voiceAtColumn(std::string_view line, int column) {
    tune::Statement row;
    row.read({line, 1, 1});
    if (row.keyword == nullptr || row.keyword->keyword != tune::Keyword::Tab) return tune::kNone;
    const auto barsBefore = std::ranges::count_if(
        row.words, [&](const tune::Word& word) { return word.text == "|" && word.column < column; });
    return barsBefore <= std::ssize(cellsIn(row)) ? static_cast<int>(barsBefore) - 1 : tune::kNone;
}

GridPoint pointAt(editor::Position position, GridPoint before, const tune::Score& score,
                  const editor::TextBuffer& text) {
    if (before.slot < std::ssize(score.slots) && positionOf(before, score, text) == position) return before;
    const GridPoint sameVoice{score.slotAt(position.line + 1), before.voice};
    if (positionOf(sameVoice, score, text) == position) return sameVoice;
    const int voice = voiceAtColumn(text.line(position.line), text.columnAt(position));
    return {sameVoice.slot,
            std::clamp(voice == tune::kNone ? before.voice : voice, 0, std::max(score.voices - 1, 0))};
}

}  // namespace trackside::ui::compose
