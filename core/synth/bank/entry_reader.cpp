#include "core/synth/bank/entry_reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/base/strings.h"
#include "core/synth/keys.h"

namespace trackside::synth {
namespace {

bool hasDecimalComma(std::string_view text) {
    const auto isDigit = [](char c) { return c >= '0' && c <= '9'; };
    for (std::size_t i = 1; i + 1 < text.size(); ++i) {
        if (text[i] == ',' && isDigit(text[i - 1]) && isDigit(text[i + 1])) return true;
    }
    return false;
}

}  // namespace

std::nullopt_t EntryReader::fail(std::string_view part, std::string message) const {
    if (hasDecimalComma(entry_.value)) message += " (if this line has a decimal comma, write a point)";
    diagnostics_.push_back(errorAt(placeOf(part), std::move(message)));
    return std::nullopt;
}

void EntryReader::warn(std::string_view part, std::string message) const {
    diagnostics_.push_back(warningAt(placeOf(part), std::move(message)));
}

std::nullopt_t EntryReader::failUnknown(std::string_view word, std::string_view what,
                                        std::span<const std::string_view> known) const {
    const std::optional<std::string> nearest = nearestName(word, known);
    if (!nearest)
        return fail(word, fmt::format("unknown {} '{}'; there are {}", what, word, fmt::join(known, ", ")));
    fail(word, fmt::format("unknown {} '{}'; did you mean '{}'?", what, word, *nearest));
    const Place place = placeOf(word);
    diagnostics_.back().fix = Fix{"Write " + *nearest, place.line, place.column, place.length, *nearest};
    return std::nullopt;
}

std::optional<double> EntryReader::number(std::string_view text, std::string_view what, Limits limits,
                                          std::string_view unit) const {
    std::string_view digits = text;
    if (endsWithIgnoringCase(digits, unit)) digits = trim(digits.substr(0, digits.size() - unit.size()));
    const std::optional<std::int64_t> integer = parseInteger(digits);
    const std::optional<double> value = integer ? static_cast<double>(*integer) : parseReal(digits);
    if (value && *value >= limits.min && *value <= limits.max &&
        (!limits.whole || *value == std::floor(*value))) {
        return value;
    }
    return fail(text,
                fmt::format("{} must be a {}number from {} to {}{}{}", what, limits.whole ? "whole " : "",
                            limits.min, limits.max, unit.empty() ? "" : " ", unit));
}

std::optional<int> EntryReader::key(std::string_view text) const {
    if (const std::optional<int> semitone = parseKey(text)) return semitone;
    return fail(text, "expected a key, such as C4, F#2 or a number from 0 to 127");
}

FirstWord splitFirstWord(std::string_view text) {
    const std::size_t end = std::min(text.find_first_of(" \t"), text.size());
    const std::size_t next = std::min(text.find_first_not_of(" \t", end), text.size());
    return {text.substr(0, end), text.substr(next)};
}

bool endsWithIgnoringCase(std::string_view text, std::string_view end) {
    return text.size() >= end.size() && equalsIgnoringCase(text.substr(text.size() - end.size()), end);
}

}  // namespace trackside::synth
