#pragma once

#include <map>
#include <string>
#include <vector>

#include "core/tune/editing/edit_list.h"

namespace trackside::tune {

/// What to write in the cells of one row, by voice.
using CellTexts = std::map<int, std::string>;

constexpr std::string_view kRestText = "-";

/// Changes cells, and with them whatever else it takes for 8Beat to read the rows. A row that is added or
/// extended gets a cell for each voice, in the columns of the rows above it.
class RowEditor {
public:
    explicit RowEditor(const Score& score) : score_(score), edits_(score), voices_(score.voices) {}

    /// Voices beyond the limit are left out. A rest beyond the end of the row is not written.
    void setCell(int line, int voice, std::string text);
    /// Adds a row above `line`, below those added there before.
    void addRow(int line, const CellTexts& cells);
    /// Defines an instrument above the first row.
    void addInstrument(std::string_view definition);

    TextEdits take();

private:
    int firstRowLine() const;
    void declareVoices();
    void writeRow(int line, const CellTexts& texts);
    void writeNewRows(int line, const std::vector<CellTexts>& rows);
    void writeCell(const Cell& cell, const Statement& row, const std::string& text);
    void extendRow(const Statement& row, int cells, const CellTexts& texts);

    const Score& score_;
    EditList edits_;
    int voices_;
    std::map<int, CellTexts> changed_;
    std::map<int, std::vector<CellTexts>> added_;
};

}  // namespace trackside::tune
