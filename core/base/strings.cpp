#include "core/base/strings.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>

namespace trackside {
namespace {

constexpr std::string_view kBlanks = " \t\r\n\f\v";

char foldLetter(char c) {
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

bool sameLetter(char a, char b) {
    return foldLetter(a) == foldLetter(b);
}

bool startsCharacter(char c) {
    return (static_cast<unsigned char>(c) & 0xC0) != 0x80;
}

/// An edit inserts, deletes or changes a character, or swaps two neighbours. Case is ignored.
bool withinEdits(std::string_view a, std::string_view b, std::size_t edits) {
    if (a.size() > b.size() + edits || b.size() > a.size() + edits) return false;
    const auto [inA, inB] = std::mismatch(a.begin(), a.end(), b.begin(), b.end(), sameLetter);
    a = {inA, a.end()};
    b = {inB, b.end()};
    if (a.empty() || b.empty()) return true;
    if (edits == 0) return false;
    const auto skipping = [&](std::size_t ofA, std::size_t ofB) {
        return withinEdits(a.substr(ofA), b.substr(ofB), edits - 1);
    };
    const bool swapped = a.size() > 1 && b.size() > 1 && sameLetter(a[0], b[1]) && sameLetter(a[1], b[0]);
    return skipping(1, 1) || skipping(1, 0) || skipping(0, 1) || (swapped && skipping(2, 2));
}

}  // namespace

std::string_view trim(std::string_view text) {
    const std::size_t first = text.find_first_not_of(kBlanks);
    if (first == std::string_view::npos) return text.substr(text.size());
    return text.substr(first, text.find_last_not_of(kBlanks) - first + 1);
}

std::string lowerCase(std::string_view text) {
    std::string lower(text);
    for (char& c : lower) c = foldLetter(c);
    return lower;
}

bool equalsIgnoringCase(std::string_view a, std::string_view b) {
    return a.size() == b.size() && std::equal(a.begin(), a.end(), b.begin(), sameLetter);
}

bool containsIgnoringCase(std::string_view text, std::string_view part) {
    return part.empty() ||
           std::search(text.begin(), text.end(), part.begin(), part.end(), sameLetter) != text.end();
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    for (std::size_t end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
        parts.push_back(text.substr(0, end));
        text.remove_prefix(end + 1);
    }
    parts.push_back(text);
    return parts;
}

std::vector<std::string_view> splitWords(std::string_view text) {
    std::vector<std::string_view> words;
    for (text = trim(text); !text.empty(); text = trim(text.substr(words.back().size()))) {
        words.push_back(text.substr(0, text.find_first_of(kBlanks)));
    }
    return words;
}

std::vector<std::string_view> splitLines(std::string_view text) {
    std::vector<std::string_view> lines = split(text, '\n');
    if (lines.back().empty()) lines.pop_back();
    return lines;
}

std::optional<std::int64_t> parseInteger(std::string_view text) {
    const bool negative = text.starts_with('-');
    if (negative || text.starts_with('+')) text.remove_prefix(1);
    const bool hex = text.starts_with("0x") || text.starts_with("0X");
    if (hex) text.remove_prefix(2);
    std::uint64_t size = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), size, hex ? 16 : 10);
    if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
    if (size > std::numeric_limits<std::int64_t>::max()) return std::nullopt;
    return negative ? -static_cast<std::int64_t>(size) : static_cast<std::int64_t>(size);
}

std::optional<double> parseReal(std::string_view text) {
    if (text.starts_with('+')) text.remove_prefix(1);
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(value))
        return std::nullopt;
    return value;
}

int characterCount(std::string_view text) {
    return static_cast<int>(std::count_if(text.begin(), text.end(), startsCharacter));
}

int columnOf(std::string_view line, std::string_view part) {
    return 1 + characterCount(line.substr(0, static_cast<std::size_t>(part.data() - line.data())));
}

std::size_t offsetOfColumn(std::string_view line, int column) {
    for (std::size_t offset = 0; offset < line.size(); ++offset) {
        if (startsCharacter(line[offset]) && --column <= 0) return offset;
    }
    return line.size();
}

std::optional<std::string> nearestName(std::string_view name, std::span<const std::string_view> candidates) {
    constexpr std::size_t kLongestName = 64;
    if (name.size() > kLongestName) return std::nullopt;
    std::size_t most = std::clamp<std::size_t>(name.size() / 3, 1, 3);
    std::optional<std::string> nearest;
    for (const std::string_view candidate : candidates) {
        for (; withinEdits(name, candidate, most); --most) {
            nearest = candidate;
            if (most == 0) return nearest;
        }
    }
    return nearest;
}

std::string asTsvField(std::string_view text) {
    constexpr std::string_view kSpecial = "\t\n\r\\";
    std::string field;
    for (const char c : text) {
        const std::size_t special = kSpecial.find(c);
        field += special == std::string_view::npos ? std::string{c} : std::string{'\\', "tnr\\"[special]};
    }
    return field;
}

std::string counted(std::int64_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace trackside
