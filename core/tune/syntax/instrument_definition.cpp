#include <fmt/format.h>

#include <algorithm>

#include "core/tune/syntax/definitions.h"
#include "core/tune/syntax/operands.h"

namespace trackside::tune {
namespace {

/// The kind of instrument that a key names a part of, or `Basic` for any other key.
SourceKind kindWithPart(const ModifierInfo* info) {
    if (info == nullptr || info->key < ModifierKey::RingA) return SourceKind::Basic;
    return info->key <= ModifierKey::RingB ? SourceKind::Ring : SourceKind::Convolution;
}

/// Gives the text after the list.
Word readMix(const Word& text, Instrument& instrument, Reporter& report) {
    instrument.kind = SourceKind::Mix;
    const std::optional<PairList> list = readPairList(text, "((0.7, FIRST), (0.3, SECOND))", report);
    if (!list) return text.after();
    if (list->pairs.size() > kMaxParts) {
        report.error(instrument.name, "this mix is beyond the limit of {} parts", kMaxParts);
        return list->rest;
    }
    double sum = 0;
    for (const auto& [weight, name] : list->pairs) {
        instrument.parts.push_back({name, readNumber(weight, "the weight", {}, report).value_or(1)});
        sum += instrument.parts.back().weight;
    }
    if (sum == 0) report.warn(instrument.name, "the weights of this mix add up to 0, so it is silent");
    return list->rest;
}

void reportUnknownKind(const Word& word, Reporter& report) {
    const auto holdsWord = [&](std::string_view name) { return containsIgnoringCase(name, word.text); };
    std::optional<std::string> meant = nearestName(word.text, kWaveformNames);
    if (!meant) {
        const auto* longer = std::ranges::find_if(kLibraryNames, holdsWord);
        meant = longer != kLibraryNames.end() ? std::string(*longer) : nearestName(word.text, kLibraryNames);
        if (meant) meant->insert(0, 1, '&');
    }
    if (meant) {
        report.warn(word, "unknown waveform '{}', so SINE is used; did you mean '{}'?", word.text, *meant)
            .replaceWith(*meant);
    } else {
        report.warn(word, "unknown waveform '{}', so SINE is used; there are {}, and the library's &{}",
                    word.text, fmt::to_string(fmt::join(kWaveformNames, ", ")),
                    fmt::to_string(fmt::join(kLibraryNames, ", &")));
    }
}

/// Reads what follows the name, and gives the text that holds the modifiers.
Word readKind(const Statement& statement, Instrument& instrument, Reporter& report) {
    const Word word = operandAt(statement, 1);
    const Word all = word.through(statement.words.back());
    if (word.text.starts_with('(')) return readMix(all, instrument, report);

    const std::size_t colon = word.text.find(':');
    if (colon != std::string_view::npos)
        instrument.kind = kindWithPart(modifierNamed(word.text.substr(0, colon)));
    if (instrument.kind != SourceKind::Basic) {
        instrument.parts.resize(2);
        return all;
    }
    if (word.empty()) {
        report.error(word, "expected a waveform, a library instrument or parts after the name")
            .fix("Add SINE", word, " SINE");
    } else if (word.text.starts_with('&')) {
        instrument.kind = SourceKind::Library;
        instrument.library =
            readChoice<LibraryInstrument>(word.part(1), kLibraryNames, "library instrument", report);
    } else if (const auto waveform = indexOfName(kWaveformNames, word.text)) {
        instrument.waveform = static_cast<Waveform>(*waveform);
    } else if (const auto library = indexOfName(kLibraryNames, word.text)) {
        report.warn(word, "a library instrument needs its '&', so SINE is used")
            .replaceWith(fmt::format("&{}", kLibraryNames[*library]));
    } else {
        reportUnknownKind(word, report);
    }
    return word.after().through(all);
}

/// False if this kind of instrument has no use for the modifier.
bool takeSourceModifier(const Modifier& modifier, Instrument& instrument, Reporter& report) {
    const ModifierKey key = modifier.info->key;
    const Word& value = modifier.parts.value;
    if (const SourceKind kind = kindWithPart(modifier.info); kind != SourceKind::Basic) {
        if (kind != instrument.kind) return false;
        instrument.parts[key == ModifierKey::RingA || key == ModifierKey::ConvA ? 0 : 1].name = value;
    } else if (key == ModifierKey::Params) {
        if (instrument.kind != SourceKind::Basic) return false;
        instrument.params = readReference(modifier, report);
    } else if (instrument.kind != SourceKind::Basic && instrument.kind != SourceKind::Library) {
        return false;
    } else if (key == ModifierKey::Ffx) {
        instrument.effects.frequency =
            readChoice<FrequencyEffect>(value, kFrequencyEffectNames, "effect", report);
    } else if (key == ModifierKey::Afx) {
        instrument.effects.amplitude =
            readChoice<AmplitudeEffect>(value, kAmplitudeEffectNames, "effect", report);
    } else {
        readName(value, kPhaseEffectNames, "effect", kPhaseEffectNames[0], report);
    }
    return true;
}

}  // namespace

bool readInstrument(const Statement& statement, Score& score, Reporter& report) {
    Instrument instrument{operandAt(statement, 0)};
    if (instrument.name.empty()) {
        report.error(instrument.name, "the instrument's name is missing");
        return false;
    }
    std::vector<Word> words;
    appendWords(readKind(statement, instrument, report), "", words);
    for (const Word& word : words) {
        const std::optional<Modifier> modifier = readModifier(word, report);
        if (!modifier || takeModifier(*modifier, instrument.modifiers, report)) continue;
        if (takeSourceModifier(*modifier, instrument, report)) continue;
        report.warn(word, "'{}:' has no effect on a {}", modifier->info->name,
                    kSourceKindNames[static_cast<std::size_t>(instrument.kind)]);
    }
    score.instruments.push_back(std::move(instrument));
    return true;
}

}  // namespace trackside::tune
