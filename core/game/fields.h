#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "core/program/program.h"

// What the games' text formats have in common.
namespace trackside::game {

/// Decimal or `0x` hex that fits 32 bits, signed or not.
std::optional<std::uint32_t> parseWord(std::string_view text);

/// Quoted for a message, and cut short if it is long.
std::string quotedText(std::string_view text);

/// As each dialect's files write them: decimal in The Sims and in the design dialect, hex in the later games.
std::string idText(Id id, hit::Dialect dialect);

}  // namespace trackside::game
