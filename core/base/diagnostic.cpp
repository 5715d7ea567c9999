#include "core/base/diagnostic.h"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>

namespace trackside {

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
    return fmt::format("{}{}{}: {}", place, place.empty() ? "" : ": ",
                       diagnostic.severity == Severity::Error ? "error" : "warning", diagnostic.message);
}

}  // namespace trackside
