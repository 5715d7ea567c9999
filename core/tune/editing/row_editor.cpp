#include "core/tune/editing/row_editor.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/base/strings.h"
#include "core/tune/limits.h"

namespace trackside::tune {
namespace {

/// How many cells it takes to hold the notes.
int widthOf(const CellTexts& texts) {
    int width = 0;
    for (const auto& [voice, text] : texts) {
        if (text != kRestText && voice < kMaxVoices) width = voice + 1;
    }
    return width;
}

/// ` note | - |` for the voices from `first` up to `end`.
std::string cellsAndBars(const CellTexts& texts, int first, int end) {
    std::string written;
    for (int voice = first; voice < end; ++voice) {
        const auto found = texts.find(voice);
        written += fmt::format(" {} |", found == texts.end() ? kRestText : found->second);
    }
    return written;
}

}  // namespace

void RowEditor::setCell(int line, int voice, std::string text) {
    if (voice < 0 || voice >= kMaxVoices || score_.rowAt(line) == nullptr) return;
    if (text != kRestText) voices_ = std::max(voices_, voice + 1);
    changed_[line][voice] = std::move(text);
}

void RowEditor::addRow(int line, const CellTexts& cells) {
    // A row counts only between NUM_VOICES and END.
    line = std::clamp(line, score_.voicesWord.line + 1, score_.slots.back().line);
    const int below = score_.slotAt(line);
    const Slot& neighbour =
        score_.slots[below > 0 && score_.slots[below].kind != SlotKind::Row ? below - 1 : below];
    const int width = widthOf(cells);
    voices_ = std::max(voices_, width);
    added_[line] +=
        fmt::format("{}TAB {}\n", score_.lineAt(neighbour.line).text.substr(0, neighbour.column - 1),
                    width == 0 ? "-" : "|" + cellsAndBars(cells, 0, width));
}

int RowEditor::firstRowLine() const {
    const auto row = std::ranges::find(score_.slots, SlotKind::Row, &Slot::kind);
    const int line = row != score_.slots.end() ? row->line : score_.slots.back().line;
    return added_.empty() ? line : std::min(line, added_.begin()->first);
}

void RowEditor::addInstrument(std::string_view definition) {
    edits_.insertLines(score_.voicesWord.empty() ? firstRowLine() : score_.voicesWord.line,
                       fmt::format("instrument {}\n", definition));
}

void RowEditor::declareVoices() {
    if (score_.voicesWord.empty())
        return edits_.insertLines(firstRowLine(), fmt::format("NUM_VOICES {}\n", voices_));
    if (voices_ == score_.voices) return;
    edits_.replace(score_.voicesWord, std::to_string(voices_));
    // Rows that were full become short, and 8Beat minds what follows the last bar of those.
    for (const Slot& slot : score_.slots) {
        if (slot.kind == SlotKind::Row && std::ssize(score_.cellsOf(slot)) == score_.voices)
            changed_[slot.line];
    }
}

void RowEditor::writeCell(const Cell& cell, const Statement& row, const std::string& text) {
    if (cell.words.empty()) return edits_.insertAfter(cell.text, " " + text);
    const Word* bar = &cell.words.back() + 1;
    const Word padded = bar == row.words.data() + row.words.size() ? cell.text : cell.text.upTo(*bar);
    if (padded.length() - cell.text.length() < 2) return edits_.replace(cell.text, text);
    // Where cells are padded into columns, the next bar stays in its place if it can.
    edits_.replace(padded, text + std::string(std::max(padded.length() - characterCount(text), 1), ' '));
}

void RowEditor::extendRow(const Statement& row, int cells, const CellTexts& texts) {
    const Word& last = row.words.back();
    int width = std::max(cells, widthOf(texts));
    const bool endsInBar = width > cells || (cells > 0 && last.text == "|");
    const bool restsAll = cells == 0 && row.words.size() > 1 && row.words[1].text == kRestText;
    const bool hasSurplus = restsAll && row.words.size() > 2;
    if (endsInBar && (hasSurplus || !row.comment.empty())) width = std::max(width, voices_);
    const std::string added = cellsAndBars(texts, cells, width);

    if (!added.empty() && restsAll) {
        edits_.replace(row.words[1], "|" + added + (hasSurplus ? " ;" : ""));
    } else if (!added.empty()) {
        edits_.insertAfter(last, (last.text == "|" ? "" : " |") + added);
    }
    if (endsInBar && row.comment.empty() && width < voices_)
        edits_.replace(last.after().through(row.line), "");
}

void RowEditor::writeRow(int line, const CellTexts& texts) {
    Statement row;
    row.read(score_.lineAt(line));
    const std::vector<Cell> cells = cellsIn(row);
    for (const auto& [voice, text] : texts) {
        if (voice < std::ssize(cells)) writeCell(cells[voice], row, text);
    }
    extendRow(row, static_cast<int>(cells.size()), texts);
}

TextEdits RowEditor::take() {
    if (changed_.empty() && added_.empty()) return {};
    declareVoices();
    for (const auto& [line, texts] : changed_) writeRow(line, texts);
    for (auto& [line, rows] : added_) edits_.insertLines(line, std::move(rows));
    return edits_.take();
}

}  // namespace trackside::tune
