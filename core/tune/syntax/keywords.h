#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "core/tune/syntax/word.h"

namespace trackside::tune {

// clang-format off
enum class Keyword : std::uint8_t {
    Instrument, Adsr, Filter, Params, NumVoices, TimeStep, Gain, Volume, Print, Tab, Label, Goto, GotoTimes,
    Ending, Segno, Coda, Fine, ToCoda, DaCapoAlFine, DaCapoAlCoda, DalSegnoAlFine, DalSegnoAlCoda, Start, End,
};
// clang-format on

/// One row of the table behind the parser, highlighting, completion and hover help.
struct KeywordInfo {
    Keyword keyword;
    std::string_view name;
    std::string_view operands;  ///< for people to read; empty if it takes none
    std::string_view summary;
};

/// In the order of `Keyword`.
std::span<const KeywordInfo> allKeywords();
std::string_view nameOf(Keyword keyword);
/// In any letter case. Null if there is none.
const KeywordInfo* keywordNamed(std::string_view name);

/// Whether the words after a line's first look like the operands of the keyword.
bool operandsFit(Keyword keyword, std::span<const Word> operands);

/// A line cut into words. In a row, `|` is a word even without blanks around it.
struct Statement {
    Word line;
    Word comment;
    std::vector<Word> words;
    /// Null for a line that is skipped. In another letter case a keyword counts only if its operands follow.
    const KeywordInfo* keyword = nullptr;

    /// Reads a line, using the memory of the last one again.
    void read(const Word& text);
    std::span<const Word> operands() const { return std::span(words).subspan(1); }
    /// From the first word to the last.
    Word code() const { return words.front().through(words.back()); }
};

/// What stands between two bars, or after the last.
struct Cell {
    Word text;  ///< without the blanks around it
    std::span<const Word> words;

    bool isRest() const { return words.empty() || words.front().text == "-"; }
};

/// The cells of a `TAB` statement, whose words they point to. `TAB -` has none.
std::vector<Cell> cellsIn(const Statement& row);

enum class ModifierKey : std::uint8_t {
    Adsr,
    Filter,
    Gain,
    Vol,
    Params,
    Ffx,
    Afx,
    Pfx,
    RingA,
    RingB,
    ConvA,
    ConvB
};

/// The key of a `key:value` on an instrument or a note. Those of `params` lines are in `paramKeys`.
struct ModifierInfo {
    ModifierKey key;
    std::string_view name;
    bool onNotes;
    std::string_view summary;
};

std::span<const ModifierInfo> allModifiers();
/// In any letter case. Null if there is none.
const ModifierInfo* modifierNamed(std::string_view name);

constexpr std::string_view kArpeggioKey = "arpeggio";

}  // namespace trackside::tune
