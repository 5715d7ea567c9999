#include "core/game/fields.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/base/strings.h"
#include "core/hit/registers.h"

namespace trackside::game {

std::optional<std::uint32_t> parseWord(std::string_view text) {
    const std::optional<std::int64_t> number = parseInteger(text);
    if (!number || *number < INT32_MIN || *number > UINT32_MAX) return std::nullopt;
    return static_cast<std::uint32_t>(*number);
}

std::string_view takeUntil(std::string_view& text, char separator) {
    const std::string_view taken = text.substr(0, text.find(separator));
    text.remove_prefix(std::min(taken.size() + 1, text.size()));
    return taken;
}

Place placeInLine(const std::string& file, int line, std::string_view text, std::string_view part) {
    return {file, line, columnOf(text, part), characterCount(part)};
}

std::string quotedText(std::string_view text) {
    constexpr int kLongestQuote = 120;
    const std::size_t end = offsetOfColumn(text, kLongestQuote + 1);
    return fmt::format("'{}{}'", text.substr(0, end), end < text.size() ? "..." : "");
}

void setAttribute(std::vector<Attribute>& attributes, hit::Dialect dialect, std::string_view name,
                  std::uint32_t value) {
    const std::optional<hit::Register> id = hit::registerNamed(dialect, name);
    if (!id) return;
    std::erase_if(attributes, [&id](const Attribute& old) { return old.number == id->number; });
    attributes.push_back({id->number, static_cast<std::int32_t>(value)});
}

Id patchOf(const Track& track, hit::Dialect dialect) {
    const std::uint8_t number = hit::registerWithRole(dialect, hit::Role::Patch)->number;
    const auto found = std::ranges::find(track.attributes, number, &Attribute::number);
    return found != track.attributes.end() ? static_cast<Id>(found->value) : 0;
}

std::string idText(Id id, hit::Dialect dialect) {
    const bool hex = dialect == hit::Dialect::Tso || dialect == hit::Dialect::Sc4;
    return hex ? fmt::format("0x{:08X}", id) : std::to_string(id);
}

}  // namespace trackside::game
