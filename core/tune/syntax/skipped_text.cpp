#include "core/tune/syntax/skipped_text.h"

#include <algorithm>
#include <cctype>

#include "core/tune/sound/source.h"

namespace trackside::tune {
namespace {

const std::vector<std::string_view>& keywordNames() {
    static const std::vector<std::string_view> kNames = namesIn(allKeywords());
    return kNames;
}

/// The keyword that the first word is a misspelling of: one whose operands follow, or any if it shouts.
const KeywordInfo* meantKeyword(const Statement& statement) {
    const std::string_view first = statement.words[0].text;
    std::vector<std::string_view> fitting;
    for (const KeywordInfo& info : allKeywords()) {
        if (operandsFit(info.keyword, statement.operands())) fitting.push_back(info.name);
    }
    std::optional<std::string> nearest = nearestName(first, fitting);
    const bool shouts = std::ranges::none_of(first, [](char c) { return c >= 'a' && c <= 'z'; });
    if (!nearest && shouts) nearest = nearestName(first, keywordNames());
    return nearest ? keywordNamed(*nearest) : nullptr;
}

/// The number of `TEMPO 120` or `BPM 120`.
std::optional<double> beatsAMinuteOf(const Statement& statement) {
    constexpr std::array<std::string_view, 2> kNames{"TEMPO", "BPM"};
    if (statement.words.size() != 2 || !indexOfName(kNames, statement.words[0].text)) return std::nullopt;
    const std::optional<double> beats = parseReal(statement.words[1].text);
    return beats >= 1 ? beats : std::nullopt;
}

bool isObeyedIn(Keyword keyword, std::string_view word) {
    if (keyword == Keyword::Tab && (word == "|" || word == "-")) return true;
    const std::string_view key = word.substr(0, word.find(':'));
    if (key.size() == word.size()) return false;
    if (keyword == Keyword::Params) {
        return key == kArpeggioKey ||
               std::ranges::find(paramKeys(), key, &ParamKey::name) != paramKeys().end();
    }
    const ModifierInfo* info = modifierNamed(key);
    return info != nullptr && (keyword == Keyword::Instrument || (keyword == Keyword::Tab && info->onNotes));
}

}  // namespace

void checkSkippedLine(const Statement& statement, Reporter& report) {
    const Word& first = statement.words[0];
    if (first.text[0] == '|') {
        report.warn(first, "this line is skipped, as a row begins with TAB")
            .fix("Add TAB", first.part(0, 0), "TAB ");
        return;
    }
    if (std::isalnum(static_cast<unsigned char>(first.text[0])) == 0) return;
    if (const std::optional<double> beats = beatsAMinuteOf(statement)) {
        constexpr double kRowsInBeat = 4;
        const std::string step =
            fmt::format("{} {:g}", nameOf(Keyword::TimeStep), 60'000 / *beats / kRowsInBeat);
        report
            .warn(statement.code(), "this line is skipped; with four rows to a beat, that tempo is '{}'",
                  step)
            .replaceWith(step);
        return;
    }
    const KeywordInfo* meant = meantKeyword(statement);
    if (meant != nullptr) {
        report
            .warn(first, "'{}' is no keyword, so the line is skipped; did you mean '{}'?", first.text,
                  meant->name)
            .replaceWith(meant->name);
    } else {
        report.remark(first, "'{}' is no keyword, so the line is skipped", first.text)
            .fix("Make it a comment", first.part(0, 0), "; ");
    }
}

void checkComment(const Statement& statement, Reporter& report) {
    const Word& comment = statement.comment;
    if (comment.empty()) return;
    const Word& last = statement.words.back();
    if (last.endColumn() == comment.column && !parseReal(last.text) && !last.text.ends_with(']')) {
        report
            .remark(comment, "fine here, but the 8Beat player takes this comment for a part of '{}'",
                    last.text)
            .fix("Add a space", comment.part(0, 0), " ");
    }
    std::vector<Word> words;
    appendWords(comment, "", words);
    const auto obeyed = std::ranges::find_if(
        words, [&](const Word& word) { return isObeyedIn(statement.keyword->keyword, word.text); });
    if (obeyed != words.end())
        report.remark(*obeyed, "fine here, but the 8Beat player obeys '{}' even in a comment", obeyed->text);
}

}  // namespace trackside::tune
