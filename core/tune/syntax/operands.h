#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "core/tune/limits.h"
#include "core/tune/syntax/reporter.h"
#include "core/tune/syntax/score.h"

// Readers of the small parts that several kinds of line have. Each reports what is wrong with its word.
namespace trackside::tune {

struct Range {
    double least = -kMaxNumber;
    double most = kMaxNumber;
};

constexpr Range kNotNegative{0};

/// The operand at `index`, or the empty word at the end of the statement.
Word operandAt(const Statement& statement, std::size_t index);
void skipSurplus(std::span<const Word> operands, std::size_t used, Reporter& report);

/// `what` names the value for messages, as in "the step".
std::optional<double> readNumber(const Word& word, std::string_view what, Range range, Reporter& report);
std::optional<int> readWholeNumber(const Word& word, std::string_view what, Range range, Reporter& report);
/// The number under which an envelope, a filter or params is defined.
std::optional<int> readTableNumber(const Word& word, Reporter& report);
std::optional<double> readGain(const Word& word, Reporter& report);

/// Remarks on a built-in name that is written in another letter case.
void checkLetterCase(const Word& word, std::string_view proper, Reporter& report);
/// The position of a built-in name. `otherwise` tells what happens if there is none such.
std::optional<std::size_t> readName(const Word& word, Names names, std::string_view what,
                                    std::string_view otherwise, Reporter& report);

/// The same for an enumeration whose first value stands in for an unknown name.
template <typename Enum>
Enum readChoice(const Word& word, Names names, std::string_view what, Reporter& report) {
    return static_cast<Enum>(readName(word, names, what, names[0], report).value_or(0));
}

struct KeyValue {
    Word key;
    Word value;
};

/// Empty, with a warning that it is skipped, if the word has no colon.
std::optional<KeyValue> readKeyValue(const Word& word, Reporter& report);

struct Modifier {
    const ModifierInfo* info = nullptr;
    Word word;
    KeyValue parts;
};

std::optional<Modifier> readModifier(const Word& word, Reporter& report);
Reference readReference(const Modifier& modifier, Reporter& report);
/// Takes a modifier that notes and instruments share. False if it is another.
bool takeModifier(const Modifier& modifier, Modifiers& modifiers, Reporter& report);

/// `((a, b), (c, d))`, as in a mix or an arpeggio.
struct PairList {
    std::vector<std::pair<Word, Word>> pairs;
    Word rest;  ///< the text after the list
};

std::optional<PairList> readPairList(const Word& text, std::string_view example, Reporter& report);

}  // namespace trackside::tune
