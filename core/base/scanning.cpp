#include "core/base/scanning.h"

#include <algorithm>

#include "core/base/strings.h"

namespace trackside {

std::string_view takeUntil(std::string_view& text, char separator) {
    const std::string_view taken = text.substr(0, text.find(separator));
    text.remove_prefix(std::min(taken.size() + 1, text.size()));
    return taken;
}

std::string_view takeWord(std::string_view& text) {
    const auto isBlank = [](char c) { return c == ' ' || c == '\t'; };
    const std::string_view word(text.begin(), std::ranges::find_if(text, isBlank));
    text = {std::find_if_not(text.begin() + word.size(), text.end(), isBlank), text.end()};
    return word;
}

Place placeInLine(const std::string& file, int line, std::string_view text, std::string_view part) {
    return {file, line, columnOf(text, part), characterCount(part)};
}

std::string withForwardSlashes(std::string_view path) {
    std::string slashed(path);
    std::ranges::replace(slashed, '\\', '/');
    return slashed;
}

std::string_view decimalCommaHint(std::string_view text) {
    const bool startsWithNumber = parseInteger(takeUntil(text, ',')).has_value();
    const bool digitsFollow = !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
    return startsWithNumber && digitsFollow ? " (a value has no decimal comma or thousands separator)" : "";
}

}  // namespace trackside
