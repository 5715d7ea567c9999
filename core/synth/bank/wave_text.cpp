#include "core/synth/bank/wave_text.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <utility>

#include "core/base/paths.h"
#include "core/base/strings.h"
#include "core/synth/bank/entry_reader.h"
#include "core/synth/keys.h"

namespace trackside::synth {
namespace {

constexpr std::size_t kMaxWaveBytes = 256;
constexpr double kMaxLoopFrame = 1e9;

enum class Option { UpTo, Transpose, Tune, Level, Cycles, Root, Rate, Loop };
/// Those from `Root` on are for files only.
constexpr std::array<std::string_view, 8> kOptionNames{"up_to",  "transpose", "tune", "level",
                                                       "cycles", "root",      "rate", "loop"};

template <typename Enum>
std::optional<Enum> lookUp(std::span<const std::string_view> names, std::string_view word) {
    const auto found = std::find(names.begin(), names.end(), lowerCase(word));
    if (found == names.end()) return std::nullopt;
    return static_cast<Enum>(found - names.begin());
}

std::optional<Option> optionOf(std::string_view field) {
    return lookUp<Option>(kOptionNames, splitFirstWord(field).word);
}

bool readNumbers(const EntryReader& reader, std::string_view field, std::string_view what, Limits limits,
                 std::size_t maxCount, std::vector<double>& numbers) {
    const std::vector<std::string_view> words = splitWords(splitFirstWord(field).rest);
    if (words.empty() || words.size() > maxCount) {
        reader.fail(field, fmt::format("'{}' takes 1 to {} numbers, with spaces between them",
                                       splitFirstWord(field).word, maxCount));
        return false;
    }
    for (const std::string_view word : words) {
        const std::optional<double> value = reader.number(word, what, limits);
        if (!value) return false;
        numbers.push_back(*value);
    }
    return true;
}

bool readOperands(const EntryReader& reader, std::string_view field, const FindFile& findFile,
                  WaveText& wave) {
    const std::string_view operands = splitFirstWord(field).rest;
    switch (wave.source) {
        case Source::Pulse: {
            const std::optional<double> width =
                reader.number(operands, "a pulse's width", {1, 99, false}, "%");
            wave.numbers = {width.value_or(0)};
            return width.has_value();
        }
        case Source::Harmonics:
            return readNumbers(reader, field, "a harmonic's strength", {-1000, 1000, false}, kMaxHarmonics,
                               wave.numbers);
        case Source::Bytes:
            if (!readNumbers(reader, field, "a byte", {0, 255}, kMaxWaveBytes, wave.numbers)) return false;
            if (std::count(wave.numbers.begin(), wave.numbers.end(), 0.0) > 0) {
                reader.warn(field, "a zero byte stops the oscillator that reads it; the lowest level is 1");
            }
            return true;
        case Source::File:
            if (unquoted(operands).empty()) break;
            wave.path = findFile(reader.file(), reader.entry(), operands);
            wave.label = fileName(wave.path);
            return true;
        default:
            if (operands.empty()) return true;
            reader.fail(operands, "expected a comma before this");
            return false;
    }
    reader.fail(field, "'file' needs the name of a sample file");
    return false;
}

std::optional<Loop> readLoop(const EntryReader& reader, std::string_view operands) {
    if (operands.empty()) return Loop{};
    const auto [startText, endText] = splitFirstWord(operands);
    const std::optional<double> start = reader.number(startText, "a loop's first frame", {0, kMaxLoopFrame});
    if (!start) return std::nullopt;
    if (endText.empty()) return Loop{static_cast<std::int64_t>(*start), 0};
    const std::optional<double> end = reader.number(endText, "a loop's end", {*start + 2, kMaxLoopFrame});
    if (!end) return std::nullopt;
    return Loop{static_cast<std::int64_t>(*start), static_cast<std::int64_t>(*end)};
}

template <typename T, typename Value>
bool assign(T& to, const std::optional<Value>& value) {
    if (value) to = static_cast<T>(*value);
    return value.has_value();
}

bool readOption(const EntryReader& reader, Option option, std::string_view operands, WaveText& wave) {
    const auto addCents = [&](std::optional<double> value, double centsPerUnit) {
        wave.cents += value.value_or(0) * centsPerUnit;
        return value.has_value();
    };
    switch (option) {
        case Option::UpTo: return assign(wave.topKey, reader.key(operands));
        case Option::Root: return assign(wave.rootKey, reader.key(operands));
        case Option::Transpose:
            return addCents(reader.number(operands, "'transpose'", {-48, 48}, "semitones"), 100);
        case Option::Tune: return addCents(reader.number(operands, "'tune'", {-100, 100, false}, "cents"), 1);
        case Option::Level:
            return assign(wave.level, reader.number(operands, "'level'", {0, 100, false}, "%"));
        case Option::Rate:
            return assign(wave.rate, reader.number(operands, "'rate'", {1000, 48000, false}, "Hz"));
        case Option::Loop: return assign(wave.loop, readLoop(reader, operands));
        case Option::Cycles:
            if (!assign(wave.cycles, reader.number(operands, "'cycles'", {4, 128}))) return false;
            if (std::has_single_bit(static_cast<unsigned>(wave.cycles))) return true;
            reader.fail(operands, "'cycles' must be a power of two, as the size of a table is");
            return false;
    }
    return false;
}

/// The text without one of its fields after the first, and without the comma before it.
std::string withoutField(std::string_view text, std::string_view field) {
    const std::size_t start = field.data() - text.data();
    return std::string(text.substr(0, text.rfind(',', start))).append(text.substr(start + field.size()));
}

}  // namespace

std::optional<WaveText> readWave(const EntryReader& reader, const FindFile& findFile) {
    const std::vector<std::string_view> fields = splitIniFields(reader.entry().value);
    if (fields.empty())
        return reader.fail(reader.entry().key, "expected a wave, such as 'saw' or 'file piano.wav'");
    const std::string_view sourceWord = splitFirstWord(fields[0]).word;
    const std::optional<Source> source = lookUp<Source>(kSourceNames, sourceWord);
    if (!source) return reader.failUnknown(sourceWord, "wave", kSourceNames);

    WaveText wave;
    wave.source = *source;
    wave.label = lowerCase(sourceWord);
    wave.text = reader.entry().value;
    wave.place = reader.placeOf(fields[0]);
    if (!readOperands(reader, fields[0], findFile, wave)) return std::nullopt;

    std::array<bool, kOptionNames.size()> seen{};
    for (const std::string_view field : std::span(fields).subspan(1)) {
        const auto [word, operands] = splitFirstWord(field);
        const std::optional<Option> option = optionOf(field);
        if (!option) return reader.failUnknown(word, "wave option", kOptionNames);
        if (std::exchange(seen[static_cast<int>(*option)], true)) {
            return reader.fail(word, fmt::format("'{}' is given twice", word));
        }
        if (*option >= Option::Root && wave.source != Source::File) {
            return reader.fail(word, fmt::format("'{}' is only for a wave from a file", word));
        }
        if (!readOption(reader, *option, operands, wave)) return std::nullopt;
    }
    return wave;
}

std::string withTopKey(std::string_view text, int topKey) {
    for (const std::string_view field : splitIniFields(text)) {
        if (optionOf(field) != Option::UpTo) continue;
        if (topKey == kMaxValue) return withoutField(text, field);
        const std::string_view key = splitFirstWord(field).rest;
        const std::string spelt = parseInteger(key) ? std::to_string(topKey) : keyName(topKey);
        return std::string(text).replace(key.data() - text.data(), key.size(), spelt);
    }
    return topKey == kMaxValue ? std::string(text) : fmt::format("{}, up_to {}", text, keyName(topKey));
}

std::string withSource(std::string_view text, std::string_view source) {
    const std::vector<std::string_view> fields = splitIniFields(text);
    if (fields.empty()) return std::string(source);
    for (const std::string_view field : fields) {
        if (optionOf(field) >= Option::Root) return withSource(withoutField(text, field), source);
    }
    return std::string(source).append(text.substr(fields[0].size()));
}

}  // namespace trackside::synth
