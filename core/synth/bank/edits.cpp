#include "core/synth/bank/edits.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/base/strings.h"

namespace trackside::synth {
namespace {

const IniSection* lastSectionOf(const IniFile& file, std::string_view instrument) {
    const IniSection* found = nullptr;
    for (const IniSection& section : file.sections) {
        const std::optional<std::string_view> name = instrumentNameOf(section.name);
        if (name && equalsIgnoringCase(*name, instrument)) found = &section;
    }
    return found;
}

std::vector<std::string> textsOf(const std::vector<WaveText>& list) {
    std::vector<std::string> texts;
    texts.reserve(list.size());
    for (const WaveText& wave : list) texts.push_back(wave.text);
    return texts;
}

/// What the section's other lines have between key and value.
std::string_view equalsSignOf(const IniSection& section) {
    const bool tight = !section.entries.empty() &&
                       section.entries[0].value.data() == section.entries[0].key.data() + section.entries[0].key.size() + 1;
    return tight ? "=" : " = ";
}

}  // namespace

std::string withField(std::string text, std::string_view instrument, std::string_view key,
                      const std::vector<std::string>& values) {
    Diagnostics ignored;
    const IniFile file = parseIni({}, text, ignored);
    const IniSection* section = lastSectionOf(file, instrument);
    if (!section) {
        text += fmt::format("{}\n[Instrument {}]", text.empty() || text.ends_with('\n') ? "" : "\n", instrument);
        for (const std::string& value : values) text += fmt::format("\n{} = {}", key, value);
        return text + '\n';
    }
    const auto offsetOf = [&](std::string_view part) { return static_cast<std::size_t>(part.data() - file.text->data()); };
    std::vector<const IniEntry*> lines;
    for (const IniEntry& entry : section->entries) {
        if (equalsIgnoringCase(entry.key, key)) lines.push_back(&entry);
    }

    // From the end backwards, so that earlier offsets stay true.
    const std::string_view last = !lines.empty()             ? lines.back()->text
                                  : section->entries.empty() ? section->text
                                                             : section->entries.back().text;
    for (std::size_t i = values.size(); i > lines.size(); --i) {
        text.insert(offsetOf(last) + last.size(), fmt::format("\n{}{}{}", key, equalsSignOf(*section), values[i - 1]));
    }
    for (std::size_t i = lines.size(); i-- > 0;) {
        const IniEntry& line = *lines[i];
        if (i >= values.size()) {
            text.erase(offsetOf(line.text) - 1, line.text.size() + 1);
        } else if (line.value.empty()) {
            text.insert(offsetOf(line.text) + line.text.find('=') + 1, values[i]);
        } else {
            text.replace(offsetOf(line.value), line.value.size(), values[i]);
        }
    }
    return text;
}

std::string withNumber(std::string text, std::string_view instrument, const NumberField& field, double value) {
    value = std::clamp(value, field.limits.min, field.limits.max);
    return withField(std::move(text), instrument, field.key,
                     {field.limits.whole ? fmt::format("{:.0f}", value) : fmt::format("{:.4g}", value)});
}

std::string withEnvelope(std::string text, std::string_view instrument, const EnvelopeSteps& before,
                         const EnvelopeSteps& after) {
    if (after.held != before.held) text = withField(std::move(text), instrument, kHeldKey, {formatSteps(after.held)});
    if (after.release == before.release) return text;
    return withField(std::move(text), instrument, kReleaseKey, {formatSteps(after.release)});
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
    const auto cut = std::find_if(list.begin(), list.end(), [&](const WaveText& wave) { return wave.topKey >= topKey; });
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

std::vector<std::string> changeSource(const std::vector<WaveText>& list, std::size_t index, std::string_view source) {
    std::vector<std::string> texts = textsOf(list);
    texts.resize(std::max(texts.size(), index + 1));
    texts[index] = withSource(texts[index], source);
    return texts;
}

}  // namespace trackside::synth
