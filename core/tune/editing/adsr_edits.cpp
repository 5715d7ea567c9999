#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/base/strings.h"
#include "core/tune/editing/edit_list.h"
#include "core/tune/limits.h"

namespace trackside::tune {
namespace {

using GroupTexts = std::array<std::vector<std::string>, 4>;

/// To a thousandth, and never with an exponent.
std::string numberText(double value, double least = -kMaxNumber) {
    return fmt::format("{}", std::round(std::clamp(value, least, kMaxNumber) * 1000) / 1000 + 0.0);
}

/// An end level can only be written after a begin level.
std::vector<std::string> rampTexts(const Ramp& ramp, const Envelope::Segment& fitted) {
    std::vector<std::string> texts{std::string(kCurveNames[static_cast<std::size_t>(ramp.curve)]),
                                   numberText(ramp.ms, 0)};
    if (ramp.begin || ramp.end) texts.push_back(numberText(fitted.begin * 100));
    if (ramp.end) texts.push_back(numberText(*ramp.end));
    return texts;
}

GroupTexts groupTexts(const Adsr& adsr) {
    const auto [attack, decay, sustain, release] = Envelope(adsr, 0).segments();
    std::vector<std::string> held{numberText(adsr.sustain)};
    if (adsr.sustainLimitMs) held.push_back(numberText(*adsr.sustainLimitMs, 0));
    return {rampTexts(adsr.attack, attack), rampTexts(adsr.decay, decay), held,
            rampTexts(adsr.release, release)};
}

/// Each after a space.
std::string spaced(std::span<const std::string> texts) {
    std::string joined;
    for (const std::string& text : texts) joined += " " + text;
    return joined;
}

std::string bracketed(std::span<const std::string> texts) {
    return fmt::format("[{}]", trim(spaced(texts)));
}

std::string writtenOut(const Adsr& adsr) {
    std::vector<std::string> groups;
    for (const std::vector<std::string>& texts : groupTexts(adsr)) groups.push_back(bracketed(texts));
    return std::string(trim(spaced(groups)));
}

void editGroup(const Score& score, const std::vector<Word>& words, std::span<const std::string> texts,
               EditList& edits) {
    if (!trim(score.lineAt(words[0].line).upTo(words[0]).text).ends_with('[')) {
        return edits.replace(words[0], bracketed(texts));
    }
    const std::size_t common = std::min(words.size(), texts.size());
    for (std::size_t i = 0; i < common; ++i) {
        const std::optional<double> value = parseReal(words[i].text);
        if (!value || numberText(*value) != texts[i]) edits.replace(words[i], texts[i]);
    }
    edits.replace(words[common - 1].after().through(words.back()), spaced(texts.subspan(common)));
}

Word codeAfter(const Score& score, const Word& word) {
    Statement statement;
    statement.read(score.lineAt(word.line));
    return word.after().through(statement.words.back());
}

/// Below the last envelope, or else the last instrument.
void addDefinition(const Score& score, int number, const Adsr& adsr, EditList& edits) {
    int line = score.adsrs.empty() && !score.instruments.empty() ? score.instruments.back().name.line : 0;
    for (const auto& [other, definition] : score.adsrs) line = std::max(line, definition.number.line);
    edits.insertLines(line + 1, fmt::format("adsr {} {}\n", number, writtenOut(adsr)));
}

/// Above all that are defined or referred to.
int unusedAdsrNumber(const Score& score) {
    int highest = score.adsrs.empty() ? kNone : score.adsrs.rbegin()->first;
    for (const Instrument& instrument : score.instruments)
        highest = std::max(highest, instrument.modifiers.adsr.number);
    for (const Modifiers& modifiers : score.noteModifiers) highest = std::max(highest, modifiers.adsr.number);
    return highest + 1;
}

}  // namespace

TextEdits setAdsr(const Score& score, int number, const Adsr& adsr) {
    EditList edits(score);
    const auto found = score.adsrs.find(number);
    if (found == score.adsrs.end()) {
        addDefinition(score, number, adsr, edits);
    } else if (const AdsrDefinition& old = found->second; !old.preset.empty()) {
        if (old.adsr != adsr) edits.replace(old.preset, writtenOut(adsr));
    } else if (old.groups[0].empty()) {
        edits.replace(codeAfter(score, old.number), " " + writtenOut(adsr));
    } else {
        const GroupTexts texts = groupTexts(adsr);
        for (std::size_t stage = 0; stage < texts.size(); ++stage)
            editGroup(score, old.groups[stage], texts[stage], edits);
    }
    return edits.take();
}

TextEdits addAdsr(const Score& score, int instrument, const Adsr& adsr) {
    EditList edits(score);
    const int number = unusedAdsrNumber(score);
    const Instrument& owner = score.instruments[instrument];
    if (owner.modifiers.adsr.word.empty()) {
        edits.insertAfter(codeAfter(score, owner.name), fmt::format(" adsr:{}", number));
    } else {
        edits.replace(owner.modifiers.adsr.word, fmt::format("adsr:{}", number));
    }
    addDefinition(score, number, adsr, edits);
    return edits.take();
}

}  // namespace trackside::tune
