#include "core/game/fields.h"

#include <fmt/core.h>

#include "core/base/strings.h"

namespace trackside::game {

std::optional<std::uint32_t> parseWord(std::string_view text) {
    const std::optional<std::int64_t> number = parseInteger(text);
    if (!number || *number < INT32_MIN || *number > UINT32_MAX) return std::nullopt;
    return static_cast<std::uint32_t>(*number);
}

std::string quotedText(std::string_view text) {
    constexpr int kLongestQuote = 120;
    const std::size_t end = offsetOfColumn(text, kLongestQuote + 1);
    return fmt::format("'{}{}'", text.substr(0, end), end < text.size() ? "..." : "");
}

std::string idText(Id id, hit::Dialect dialect) {
    const bool hex = dialect == hit::Dialect::Tso || dialect == hit::Dialect::Sc4;
    return hex ? fmt::format("0x{:08X}", id) : std::to_string(id);
}

}  // namespace trackside::game
