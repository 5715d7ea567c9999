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

/// A cell that is not empty, up to the bar that closes it.
Word withPadding(const Cell& cell, const Statement& row) {
    const Word* bar = &cell.words.back() + 1;
    return bar == row.words.data() + row.words.size() ? cell.text : cell.text.upTo(*bar);
}

/// The widths of the cells, with their padding, in the nearest row above that is laid out in columns.
std::vector<int> columnsAbove(const Score& score, int line) {
    constexpr int kMostRowsAway = 32;
    const int below = score.slotAt(line);
    Statement row;
    for (int slot = below - 1; slot >= std::max(below - kMostRowsAway, 0); --slot) {
        if (score.slots[slot].kind != SlotKind::Row) continue;
        row.read(score.lineAt(score.slots[slot].line));
        std::vector<int> widths;
        bool padded = false;
        for (const Cell& cell : cellsIn(row)) {
            if (cell.words.empty()) break;
            widths.push_back(withPadding(cell, row).length() - 1);
            padded = padded || widths.back() > cell.text.length();
        }
        if (padded) return widths;
    }
    return {};
}

/// ` note | - |` for the voices from `first` up to `end`.
std::string cellsAndBars(const CellTexts& texts, int first, int end, const std::vector<int>& columns) {
    std::string written;
    for (int voice = first; voice < end; ++voice) {
        const auto found = texts.find(voice);
        written += fmt::format(" {:{}} |", found == texts.end() ? kRestText : found->second,
                               voice < std::ssize(columns) ? std::max(columns[voice], 1) : 1);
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
    voices_ = std::max(voices_, widthOf(cells));
    added_[line].push_back(cells);
}

void RowEditor::writeNewRows(int line, const std::vector<CellTexts>& rows) {
    const int below = score_.slotAt(line);
    const Slot& neighbour =
        score_.slots[below > 0 && score_.slots[below].kind != SlotKind::Row ? below - 1 : below];
    const std::string_view indent = score_.lineAt(neighbour.line).text.substr(0, neighbour.column - 1);
    const std::vector<int> columns = columnsAbove(score_, line);
    std::string text;
    for (const CellTexts& cells : rows) {
        text += fmt::format("{}TAB {}\n", indent,
                            widthOf(cells) == 0 ? "-" : "|" + cellsAndBars(cells, 0, voices_, columns));
    }
    edits_.insertLines(line, std::move(text));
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
    const Word padded = withPadding(cell, row);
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
    if (width > cells || (endsInBar && !row.comment.empty())) width = std::max(width, voices_);
    const std::string added =
        width > cells ? cellsAndBars(texts, cells, width, columnsAbove(score_, last.line)) : "";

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
    for (const auto& [line, rows] : added_) writeNewRows(line, rows);
    return edits_.take();
}

}  // namespace trackside::tune
