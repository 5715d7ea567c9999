#include "core/synth/bank/edits.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/base/strings.h"

namespace trackside::synth {
namespace {

void addListLine(IniFile& file, std::string_view line, int number) {
    const auto [word, rest] = splitFirstWord(trim(line.substr(0, line.find(';'))));
    const std::size_t close = rest.find(']');
    const std::size_t equals = rest.find('=', close);
    if (!equalsIgnoringCase(word, "list") || !rest.starts_with('[') || equals == std::string_view::npos)
        return;
    const std::string_view name = trim(rest.substr(1, close - 1));
    if (file.sections.empty() || !equalsIgnoringCase(file.sections.back().name, name))
        file.sections.push_back({name, line, number});
    file.sections.back().entries.push_back(
        {trim(rest.substr(close + 1, equals - close - 1)), trim(rest.substr(equals + 1)), line, number});
}

/// Where a key of an instrument stands in a file.
struct FieldLines {
    std::vector<const IniEntry*> entries;
    std::optional<std::string_view> addAfter;  ///< a line; empty if the instrument needs a section first
    bool tight = false;                        ///< the lines around have no spaces at their `=`
};

FieldLines findLines(const IniFile& file, const EditTarget& target, std::string_view key) {
    FieldLines lines;
    for (const IniSection& section : file.sections) {
        const std::optional<std::string_view> name = instrumentNameOf(section.name);
        const bool own = name && equalsIgnoringCase(*name, target.name);
        if (!own && !(target.inListLines && isInstrumentSection(section.name) && !lines.addAfter)) continue;
        lines.addAfter = section.text;
        for (const IniEntry& entry : section.entries) {
            if (own && equalsIgnoringCase(entry.key, key)) lines.entries.push_back(&entry);
            lines.addAfter = entry.text;
            lines.tight = entry.value.data() == entry.key.data() + entry.key.size() + 1;
        }
    }
    if (!lines.entries.empty()) lines.addAfter = lines.entries.back()->text;
    return lines;
}

std::vector<std::string> textsOf(const std::vector<WaveText>& list) {
    std::vector<std::string> texts;
    texts.reserve(list.size());
    for (const WaveText& wave : list) texts.push_back(wave.text);
    return texts;
}

struct StepPlace {
    Steps& part;
    std::size_t index;

    Steps::iterator at() const { return part.begin() + static_cast<std::ptrdiff_t>(index); }
    bool isLast() const { return index + 1 == part.size(); }
};

StepPlace locate(EnvelopeSteps& steps, std::size_t index) {
    if (index < steps.held.size()) return {steps.held, index};
    return {steps.release, std::min(index - steps.held.size(), steps.release.size() - 1)};
}

bool isFull(const EnvelopeSteps& steps) {
    return steps.held.size() + steps.release.size() >= kSegmentCount;
}

}  // namespace

IniFile sectionsOf(std::string path, std::string text, bool inListLines) {
    Diagnostics ignored;
    if (!inListLines) return parseIni(std::move(path), std::move(text), ignored);
    IniFile file{std::move(path), std::make_shared<const std::string>(std::move(text))};
    int number = 0;
    for (const std::string_view line : splitLines(*file.text)) addListLine(file, line, ++number);
    return file;
}

std::string withField(std::string text, const EditTarget& target, std::string_view key,
                      const std::vector<std::string>& values) {
    const IniFile file = sectionsOf({}, text, target.inListLines);
    const FieldLines found = findLines(file, target, key);
    const std::vector<const IniEntry*>& lines = found.entries;
    const std::string heading = fmt::format("[Instrument {}]", target.name);
    std::string added;
    for (std::size_t i = lines.size(); i < values.size(); ++i) {
        added += fmt::format("\n{}{}{}{}", target.inListLines ? "list " + heading + ' ' : "", key,
                             found.tight ? "=" : " = ", values[i]);
    }
    if (!found.addAfter) {
        if (!text.empty() && !text.ends_with('\n')) text += '\n';
        return text + (target.inListLines ? "" : '\n' + heading) + added + '\n';
    }

    // From the end backwards, so that earlier offsets stay true.
    const auto offsetOf = [&](std::string_view part) {
        return static_cast<std::size_t>(part.data() - file.text->data());
    };
    text.insert(offsetOf(*found.addAfter) + found.addAfter->size(), added);
    for (std::size_t i = lines.size(); i-- > 0;) {
        const IniEntry& line = *lines[i];
        if (i >= values.size()) {
            text.erase(offsetOf(line.text), line.text.size() + 1);
        } else if (line.value.empty()) {
            text.insert(offsetOf(line.text) + line.text.find('=') + 1, values[i]);
        } else {
            text.replace(offsetOf(line.value), line.value.size(), values[i]);
        }
    }
    return text;
}

std::string withNumber(std::string text, const EditTarget& target, const NumberField& field, double value) {
    value = std::clamp(value, field.limits.min, field.limits.max);
    return withField(std::move(text), target, field.key,
                     {field.limits.whole ? fmt::format("{:.0f}", value) : fmt::format("{:.4g}", value)});
}

std::string withEnvelope(std::string text, const EditTarget& target, const EnvelopeSteps& before,
                         const EnvelopeSteps& after) {
    if (after.held != before.held)
        text = withField(std::move(text), target, kHeldKey, {formatSteps(after.held)});
    if (after.release == before.release) return text;
    return withField(std::move(text), target, kReleaseKey, {formatSteps(after.release)});
}

EnvelopeSteps moveStep(EnvelopeSteps steps, std::size_t index, Step step) {
    const StepPlace place = locate(steps, index);
    const bool inRelease = &place.part == &steps.release;
    const bool mayEndNote = place.isLast() && (inRelease || place.index > 0);
    step.level = inRelease && place.isLast() ? 0 : std::clamp(step.level, mayEndNote ? 0 : 1, kMaxValue);
    // A step to the level that the note already has could not take its time.
    if (place.index > 0 && step.level == place.at()[-1].level) step.level += step.level > 1 ? -1 : 1;
    *place.at() = step;
    return steps;
}

EnvelopeSteps insertStep(EnvelopeSteps steps, std::size_t index, Step step) {
    if (isFull(steps)) return steps;
    const StepPlace place = locate(steps, index);
    if (place.at()->kind == Step::Kind::Timed)
        place.at()->amount = std::max(place.at()->amount - step.amount, 0.0);
    place.part.insert(place.at(), step);
    return moveStep(std::move(steps), index, step);
}

EnvelopeSteps removeStep(EnvelopeSteps steps, std::size_t index) {
    const StepPlace place = locate(steps, index);
    const bool inRelease = &place.part == &steps.release;
    const bool needed =
        inRelease ? place.isLast() : index == 0 && (place.isLast() || steps.held[1].level == 0);
    if (needed) return steps;
    if (!place.isLast() && place.at()->kind == Step::Kind::Timed && place.at()[1].kind == Step::Kind::Timed) {
        place.at()[1].amount = std::min(place.at()[1].amount + place.at()->amount, kMaxStepMs);
    }
    place.part.erase(place.at());
    return steps;
}

bool sustains(const EnvelopeSteps& steps) {
    return steps.held.back().kind == Step::Kind::Sustain;
}

EnvelopeSteps toggleSustain(EnvelopeSteps steps) {
    if (steps.held.back().level == 0) {
        steps.held.back() = sustains(steps) ? Step{Step::Kind::Timed, 0, 1000} : Step{};
    } else if (!isFull(steps)) {
        steps.held.emplace_back();
    }
    return steps;
}

std::vector<std::string> moveSplit(const std::vector<WaveText>& list, std::size_t index, int topKey) {
    std::vector<std::string> texts = textsOf(list);
    if (index + 1 >= list.size()) return texts;
    const int lowest = index == 0 ? 0 : list[index - 1].topKey + 1;
    texts[index] = withTopKey(texts[index], std::clamp(topKey, lowest, list[index + 1].topKey - 1));
    return texts;
}

std::vector<std::string> addSplit(const std::vector<WaveText>& list, int topKey) {
    std::vector<std::string> texts = textsOf(list);
    const auto cut =
        std::find_if(list.begin(), list.end(), [&](const WaveText& wave) { return wave.topKey >= topKey; });
    if (cut == list.end() || cut->topKey == topKey || list.size() == kMaxKeySplits) return texts;
    texts.insert(texts.begin() + (cut - list.begin()), withTopKey(cut->text, topKey));
    return texts;
}

std::vector<std::string> removeSplit(const std::vector<WaveText>& list, std::size_t index) {
    std::vector<std::string> texts = textsOf(list);
    texts.erase(texts.begin() + static_cast<std::ptrdiff_t>(index));
    if (texts.empty()) return {std::string(kNoWave)};
    if (index == texts.size()) texts.back() = withTopKey(texts.back(), kMaxValue);
    return texts;
}

std::vector<std::string> changeSource(const std::vector<WaveText>& list, std::size_t index,
                                      std::string_view source) {
    std::vector<std::string> texts = textsOf(list);
    texts.resize(std::max(texts.size(), index + 1));
    texts[index] = withSource(texts[index], source);
    return texts;
}

}  // namespace trackside::synth
