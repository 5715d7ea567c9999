#include "core/tune/syntax/operands.h"

#include <algorithm>
#include <charconv>
#include <string>

namespace trackside::tune {
namespace {

void reportNotANumber(const Word& word, std::string_view what, Reporter& report) {
    if (word.empty()) {
        report.error(word, "{} is missing", what);
        return;
    }
    std::string pointed(word.text);
    std::ranges::replace(pointed, ',', '.');
    if (parseReal(pointed)) {
        report.error(word, "'{}' has a decimal comma; {} is written with a point", word.text, what)
            .replaceWith(pointed);
        return;
    }
    const Report made = report.error(word, "{} must be a number, not '{}'", what, word.text);
    const std::string_view digits = word.text.substr(0, word.text.find_first_not_of("-.0123456789"));
    const std::string_view unit = word.text.substr(digits.size());
    if (parseReal(digits) && (unit == "ms" || unit == "f")) made.replaceWith(digits);
}

}  // namespace

Word operandAt(const Statement& statement, std::size_t index) {
    return index < statement.operands().size() ? statement.operands()[index] : statement.words.back().after();
}

void skipSurplus(std::span<const Word> operands, std::size_t used, Reporter& report) {
    if (operands.size() <= used) return;
    const Word surplus = operands[used].through(operands.back());
    report.remark(surplus, "'{}' is skipped; a comment begins with ';'", surplus.text)
        .fix("Make it a comment", surplus.part(0, 0), "; ");
}

std::optional<double> readNumber(const Word& word, std::string_view what, Range range, Reporter& report) {
    const std::optional<double> value = parseReal(word.text);
    if (!value) {
        reportNotANumber(word, what, report);
    } else if (*value < range.least || *value > range.most) {
        report.error(word, "{} is {}, beyond its limits of {} and {}", what, word.text, range.least,
                     range.most);
        return std::nullopt;
    }
    return value;
}

std::optional<int> readWholeNumber(const Word& word, std::string_view what, Range range, Reporter& report) {
    // Every note has one, so the usual case is not read as a real number.
    int plain = 0;
    const char* const end = word.text.data() + word.text.size();
    const auto [last, error] = std::from_chars(word.text.data(), end, plain);
    if (error == std::errc() && last == end && plain >= range.least && plain <= range.most) return plain;

    const std::optional<double> value = readNumber(word, what, range, report);
    if (!value) return std::nullopt;
    const auto whole = static_cast<int>(*value);
    if (word.text.find_first_not_of("+-0123456789") != std::string_view::npos) {
        report
            .warn(word, "{} must be written as a whole number, or the 8Beat player misreads it; {} is used",
                  what, whole)
            .replaceWith(std::to_string(whole));
    }
    return whole;
}

std::optional<int> readTableNumber(const Word& word, Reporter& report) {
    return readWholeNumber(word, "the number of the definition", kNotNegative, report);
}

std::optional<double> readGain(const Word& word, Reporter& report) {
    return readNumber(word, "the gain", {0, kMaxGain}, report);
}

void checkLetterCase(const Word& word, std::string_view proper, Reporter& report) {
    if (word.text == proper) return;
    report.remark(word, "fine here, but the 8Beat player knows '{}' only as '{}'", word.text, proper)
        .replaceWith(proper);
}

std::optional<std::size_t> readName(const Word& word, Names names, std::string_view what,
                                    std::string_view otherwise, Reporter& report) {
    const std::optional<std::size_t> index = indexOfName(names, word.text);
    if (index) {
        checkLetterCase(word, names[*index], report);
    } else {
        report.warn(word, "unknown {} '{}', so {} is used", what, word.text, otherwise).suggest(names);
    }
    return index;
}

std::optional<KeyValue> readKeyValue(const Word& word, Reporter& report) {
    const std::size_t colon = word.text.find(':');
    if (colon != std::string_view::npos) return KeyValue{word.part(0, colon), word.part(colon + 1)};
    const Report made = report.warn(word, "'{}' is skipped, as it is no key:value", word.text);
    if (const std::size_t equals = word.text.find('='); equals != std::string_view::npos) {
        made.fix("Change = to :", word.part(equals, 1), ":");
    }
    return std::nullopt;
}

std::optional<Modifier> readModifier(const Word& word, Reporter& report) {
    const std::optional<KeyValue> parts = readKeyValue(word, report);
    if (!parts) return std::nullopt;
    const ModifierInfo* info = modifierNamed(parts->key.text);
    if (info == nullptr) {
        const Report made = report.warn(parts->key, "unknown key '{}', which is skipped", parts->key.text);
        if (made) made.suggest(namesIn(allModifiers()));
        return std::nullopt;
    }
    checkLetterCase(parts->key, info->name, report);
    return Modifier{info, word, *parts};
}

Reference readReference(const Modifier& modifier, Reporter& report) {
    return {modifier.word, readTableNumber(modifier.parts.value, report).value_or(kNone)};
}

bool takeModifier(const Modifier& modifier, Modifiers& modifiers, Reporter& report) {
    const ModifierKey key = modifier.info->key;
    if (key == ModifierKey::Adsr) {
        modifiers.adsr = readReference(modifier, report);
    } else if (key == ModifierKey::Filter) {
        modifiers.filter = readReference(modifier, report);
    } else if (key == ModifierKey::Gain || key == ModifierKey::Vol) {
        modifiers.gainWord = modifier.word;
        modifiers.gain = readGain(modifier.parts.value, report).value_or(1);
        if (key == ModifierKey::Vol && modifiers.gain != 1) {
            report
                .remark(modifier.parts.key,
                        "fine here, but the 8Beat player now skips 'vol:', and reads only 'gain:'")
                .replaceWith("gain");
        }
    }
    return modifier.info->onNotes;
}

std::optional<PairList> readPairList(const Word& text, std::string_view example, Reporter& report) {
    constexpr std::string_view kMarks = "(),";
    std::vector<Word> words;
    appendWords(text, kMarks, words);
    words.push_back(text.after());

    std::size_t next = 0;
    const auto take = [&](std::string_view mark) { return words[next].text == mark && ++next > 0; };
    const auto takeValue = [&](Word& value) {
        value = words[next];
        return !value.empty() && kMarks.find(value.text[0]) == std::string_view::npos && ++next > 0;
    };
    PairList list;
    for (bool fine = take("("); fine;) {
        auto& [first, second] = list.pairs.emplace_back();
        fine = take("(") && takeValue(first) && take(",") && takeValue(second);
        if (fine && words[next].text == ",") {
            report.error(words[next], "one comma too many in this pair; a decimal comma must be a point");
            return std::nullopt;
        }
        fine = fine && take(")");
        if (fine) take(",");
        if (fine && take(")")) {
            list.rest = words[next].through(words.back());
            return list;
        }
    }
    report.error(words[next], "malformed list; it should read like {}", example);
    return std::nullopt;
}

}  // namespace trackside::tune
