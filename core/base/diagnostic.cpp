#include "core/base/diagnostic.h"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>

#include "core/base/strings.h"

namespace trackside {
namespace {

/// Names come from files. They must not break the line, steer the terminal or fill it.
std::string printable(std::string_view text) {
    constexpr int kLongest = 2000;
    const std::size_t head = offsetOfColumn(text, kLongest / 2 + 1);
    const int characters = characterCount(text);
    if (characters > kLongest + 3) {
        return printable(text.substr(0, head)) + "..." +
               printable(text.substr(offsetOfColumn(text, characters - kLongest / 2 + 1)));
    }
    std::string shown;
    for (const char c : text) {
        const bool isControl = (static_cast<unsigned char>(c) < ' ' && c != '\t') || c == 0x7F;
        shown += isControl ? fmt::format("\\x{:02X}", int{c}) : std::string{c};
    }
    return shown;
}

}  // namespace

Diagnostic errorAt(Place place, std::string message) {
    return {Severity::Error, std::move(place), std::move(message)};
}

Diagnostic warningAt(Place place, std::string message) {
    return {Severity::Warning, std::move(place), std::move(message)};
}

Place byteOffset(std::string file, std::size_t offset) {
    return {.file = std::move(file), .offset = offset};
}

bool hasErrors(const Diagnostics& diagnostics) {
    return std::ranges::any_of(diagnostics,
                               [](const Diagnostic& d) { return d.severity == Severity::Error; });
}

void append(Diagnostics& to, Diagnostics more) {
    to.insert(to.end(), std::make_move_iterator(more.begin()), std::make_move_iterator(more.end()));
}

std::string toString(const Place& place) {
    if (place.offset) return fmt::format("{}: offset 0x{:X}", place.file, *place.offset);
    if (place.line == 0) return place.file;
    return fmt::format("{}:{}:{}", place.file, place.line, std::max(place.column, 1));
}

std::string toString(const Diagnostic& diagnostic) {
    const std::string place = toString(diagnostic.place);
    return fmt::format("{}{}{}: {}", printable(place), place.empty() ? "" : ": ",
                       diagnostic.severity == Severity::Error ? "error" : "warning",
                       printable(diagnostic.message));
}

}  // namespace trackside
