#include "core/tune/syntax/definitions.h"

#include <algorithm>

#include "core/tune/syntax/operands.h"

namespace trackside::tune {
namespace {

/// Makes a fresh entry for the statement's number. Null if that is faulty.
template <typename Definition>
Definition* define(const Statement& statement, std::map<int, Definition>& table, Reporter& report) {
    const Word word = operandAt(statement, 0);
    const std::optional<int> number = readTableNumber(word, report);
    if (!number) return nullptr;
    Definition& definition = table[*number];
    if (!definition.number.empty()) {
        report.warn(word, "{} {} is defined again; this replaces line {} for the whole tune",
                    statement.keyword->name, *number, definition.number.line);
    }
    definition = {word};
    return &definition;
}

Word wordsFrom(const Statement& statement, std::size_t operand) {
    return operandAt(statement, operand).through(statement.words.back());
}

using Groups = decltype(AdsrDefinition::groups);

/// Fills the four groups. False if the line does not have them.
bool readGroups(const Word& text, Groups& groups, Reporter& report) {
    std::vector<Word> words;
    appendWords(text, "[]", words);
    const auto isBracket = [](const Word& word) { return word.text == "[" || word.text == "]"; };
    auto at = words.begin();
    for (std::size_t stage = 0; stage < groups.size(); ++stage) {
        const bool sustain = static_cast<Stage>(stage) == Stage::Sustain;
        if (sustain && at != words.end() && parseReal(at->text)) {
            report.warn(*at, "fine here, but the 8Beat player crashes on a sustain level without brackets")
                .replaceWith(fmt::format("[{}]", at->text));
            groups[stage] = {*at++};
            continue;
        }
        const bool opens = at != words.end() && at->text == "[";
        const auto close = opens ? std::find_if(at + 1, words.end(), isBracket) : at;
        const auto count = close - at - 1;
        if (!opens || close == words.end() || close->text != "]" || count < (sustain ? 1 : 2) ||
            count > (sustain ? 2 : 4)) {
            report.error(at == words.end() ? text.after() : *at, "expected the {} here, as {}",
                         kStageNames[stage],
                         sustain ? "[level] or [level ms]" : "[MODE ms] or [MODE ms begin end]");
            return false;
        }
        groups[stage].assign(at + 1, close);
        at = close + 1;
    }
    skipSurplus(words, static_cast<std::size_t>(at - words.begin()), report);
    return true;
}

Ramp readRamp(const std::vector<Word>& words, Reporter& report) {
    Ramp ramp{readChoice<Curve>(words[0], kCurveNames, "mode", report),
              readNumber(words[1], "the time", kNotNegative, report).value_or(0)};
    if (words.size() > 2) ramp.begin = readNumber(words[2], "the level", {}, report);
    if (words.size() > 3) ramp.end = readNumber(words[3], "the level", {}, report);
    return ramp;
}

Adsr adsrOfGroups(const Groups& groups, Reporter& report) {
    const auto& [attack, decay, sustain, release] = groups;
    Adsr adsr{readRamp(attack, report), readRamp(decay, report)};
    adsr.sustain = readNumber(sustain[0], "the level", {}, report).value_or(adsr.sustain);
    if (sustain.size() > 1) adsr.sustainLimitMs = readNumber(sustain[1], "the time", kNotNegative, report);
    adsr.release = readRamp(release, report);
    if (adsr.release.begin.value_or(adsr.sustain) != adsr.sustain || adsr.release.end.value_or(0) != 0) {
        report.remark(release[2].through(release.back()),
                      "fine here, but the 8Beat player ignores the levels of a release, and goes from the "
                      "sustain level to 0");
    }
    return adsr;
}

bool readNormalize(const Word& word, Reporter& report) {
    if (equalsIgnoringCase(word.text, "true")) {
        report
            .remark(word, "fine here, but the 8Beat player reads 'true' as false, and normalises only for 1")
            .replaceWith("1");
        return true;
    }
    if (word.text != "1" && word.text != "0" && !equalsIgnoringCase(word.text, "false")) {
        report.warn(word, "normalize should be 1 or false, not '{}'; false is used", word.text)
            .replaceWith("false");
    }
    return word.text == "1";
}

/// False if the filter cannot work.
bool checkFilter(const FilterSpec& spec, std::span<const Word> operands, Reporter& report) {
    if (spec.isBand() && spec.bandwidth <= 0) {
        report.warn(operands[5], "a {} needs a bandwidth above 0; this filter is skipped", operands[2].text);
        return false;
    }
    if (spec.family != FilterFamily::Butterworth && spec.rippleDb <= 0) {
        report.warn(operands[6], "a Chebyshev filter needs a ripple above 0 dB; this filter is skipped");
        return false;
    }
    if (spec.shape == FilterShape::BandStop &&
        (spec.family != FilterFamily::ChebyshevII || spec.order % 2 != 0)) {
        report.remark(
            operands[2],
            "fine here, but the 8Beat player's BandStop works only for ChebyshevTypeII of even order");
    }
    return true;
}

std::optional<FilterSpec> readFilterSpec(const Statement& statement, Reporter& report) {
    constexpr std::size_t kOperands = 8;
    const std::span<const Word> operands = statement.operands();
    if (operands.size() < kOperands) {
        const Word end = statement.words.back().after();
        const Report made =
            report.error(end, "too few operands; expected filter {}", statement.keyword->operands);
        if (operands.size() + 1 == kOperands) made.fix("Add false", end, " false");
        return std::nullopt;
    }
    skipSurplus(operands, kOperands, report);
    const auto family = readName(operands[1], kFilterFamilyNames, "filter type", "no filter", report);
    const auto shape = readName(operands[2], kFilterShapeNames, "filter operation", "no filter", report);
    const auto order = readWholeNumber(operands[3], "the filter order", {1, kMaxFilterOrder}, report);
    const auto cutoff = readNumber(operands[4], "the cutoff", kNotNegative, report);
    const auto bandwidth = readNumber(operands[5], "the bandwidth", {}, report);
    const auto ripple = readNumber(operands[6], "the ripple", {}, report);
    const bool normalize = readNormalize(operands[7], report);
    if (!family || !shape || !order || !cutoff || !bandwidth || !ripple) return std::nullopt;
    const FilterSpec spec{static_cast<FilterFamily>(*family),
                          static_cast<FilterShape>(*shape),
                          *order,
                          *cutoff,
                          *bandwidth,
                          *ripple,
                          normalize};
    return checkFilter(spec, operands, report) ? std::optional(spec) : std::nullopt;
}

/// Gives the text after the list, which is empty if the list is malformed.
Word readArpeggio(const Word& text, WaveParams& params, Reporter& report) {
    constexpr double kSurelyMeantAsMs = 20;
    const std::optional<PairList> list = readPairList(text, "((0.05, 1.5), (0.1, 2))", report);
    if (!list) return {};
    if (list->pairs.size() > kMaxArpeggioSteps) {
        report.error(text.part(0, 1), "this arpeggio is beyond the limit of {} steps", kMaxArpeggioSteps);
        return list->rest;
    }
    params.arpeggio.clear();
    for (const auto& [time, factor] : list->pairs) {
        const auto seconds = readNumber(time, "the time", {}, report);
        const auto multiple = readNumber(factor, "the factor", {}, report);
        if (!seconds || !multiple) continue;
        params.arpeggio.push_back({*seconds, *multiple});
        if (*seconds < kSurelyMeantAsMs) continue;
        report.warn(time, "the times of an arpeggio are seconds, not ms")
            .replaceWith(fmt::format("{}", *seconds / 1000));
    }
    std::ranges::stable_sort(params.arpeggio, {}, &ArpeggioStep::seconds);
    return list->rest;
}

void readParam(const KeyValue& parts, WaveParams& params, Reporter& report) {
    static const std::vector<std::string_view> kNames = [] {
        std::vector<std::string_view> names = namesIn(paramKeys());
        names.push_back(kArpeggioKey);
        return names;
    }();
    const std::optional<std::size_t> index = indexOfName(kNames, parts.key.text);
    if (!index) {
        report.warn(parts.key, "unknown params key '{}', which is skipped", parts.key.text).suggest(kNames);
        return;
    }
    checkLetterCase(parts.key, kNames[*index], report);
    const auto param = static_cast<Param>(*index);
    const Range range = param == Param::NoiseOrder         ? Range{1, kMaxFilterOrder}
                        : param == Param::NoiseSlotSeconds ? Range{kMinNoiseSlotSeconds}
                                                           : Range{};
    if (const auto value = readNumber(parts.value, kNames[*index], range, report)) params.set(param, *value);
}

}  // namespace

void readAdsr(const Statement& statement, Score& score, Reporter& report) {
    AdsrDefinition* definition = define(statement, score.adsrs, report);
    if (definition == nullptr) return;
    if (const Word first = operandAt(statement, 1); first.text.starts_with('&')) {
        definition->preset = first;
        const auto index = readName(first.part(1), namesIn(adsrPresets()), "preset", "a flat 80 %", report);
        if (index) definition->adsr = adsrPresets()[*index].adsr;
        skipSurplus(statement.operands(), 2, report);
    } else if (readGroups(wordsFrom(statement, 1), definition->groups, report)) {
        definition->adsr = adsrOfGroups(definition->groups, report);
    } else {
        definition->groups = {};
    }
}

void readFilter(const Statement& statement, Score& score, Reporter& report) {
    FilterDefinition* definition = define(statement, score.filters, report);
    if (definition != nullptr) definition->spec = readFilterSpec(statement, report);
}

void readParams(const Statement& statement, Score& score, Reporter& report) {
    ParamsDefinition* definition = define(statement, score.params, report);
    if (definition == nullptr) return;
    const char* readUpTo = statement.line.text.data();
    bool hasArpeggio = false;
    for (const Word& word : statement.operands().subspan(1)) {
        if (word.text.data() < readUpTo) continue;
        const std::optional<KeyValue> parts = readKeyValue(word, report);
        if (!parts) continue;
        if (!equalsIgnoringCase(parts->key.text, kArpeggioKey)) {
            readParam(*parts, definition->params, report);
            continue;
        }
        if (std::exchange(hasArpeggio, true)) {
            report.error(parts->key, "a params line can have only one arpeggio");
            return;
        }
        checkLetterCase(parts->key, kArpeggioKey, report);
        const Word rest =
            readArpeggio(parts->value.through(statement.words.back()), definition->params, report);
        if (rest.empty()) return;
        readUpTo = rest.text.data();
    }
}

}  // namespace trackside::tune
