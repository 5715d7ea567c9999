#pragma once

#include <array>
#include <cstddef>
#include <string_view>
#include <unordered_map>

#include "core/tune/limits.h"
#include "core/tune/syntax/reporter.h"
#include "core/tune/syntax/score.h"

namespace trackside::tune {

/// Into `Score::instruments`, by name.
using InstrumentIndex = std::unordered_map<std::string_view, int>;

/// Reads `TAB` lines, with the instruments and the `NUM_VOICES` that stand above each.
class RowReader {
public:
    RowReader(Score& score, const InstrumentIndex& instruments, Reporter& report)
        : score_(score), instruments_(instruments), report_(report) {}

    void read(const Statement& statement, Slot& row);

    int widestRow() const { return widestRow_; }
    std::size_t notesRead() const { return notesRead_; }

private:
    int voiceLimit() const;
    void checkBars(const Statement& statement);
    void checkRowEnd(const Statement& statement, std::size_t cells);
    void checkCellless(const Statement& statement);
    void checkRest(const Cell& cell);
    void reportSurplus(const Cell& cell, std::size_t cells);
    void reportShortCell(const Cell& cell, int voice);
    std::optional<Note> readNote(const Cell& cell, int voice);
    std::optional<int> readPitch(const Word& word, int voice);
    void readModifiers(std::span<const Word> words, Note& note);

    Score& score_;
    const InstrumentIndex& instruments_;
    Reporter& report_;
    int widestRow_ = 0;
    std::size_t notesRead_ = 0;
    std::array<std::optional<Note>, kMaxVoices> lastNotes_;  ///< of those that have a pitch
};

}  // namespace trackside::tune
