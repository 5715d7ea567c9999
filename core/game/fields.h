#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/program/program.h"

// What the games' text formats have in common.
namespace trackside::game {

/// Decimal or `0x` hex that fits 32 bits, signed or not.
std::optional<std::uint32_t> parseWord(std::string_view text);

/// Takes the text up to the next separator off the front, with the separator.
std::string_view takeUntil(std::string_view& text, char separator);

/// `part` must be a view into `text`, the whole line.
Place placeInLine(const std::string& file, int line, std::string_view text, std::string_view part);

/// Quoted for a message, and cut short if it is long.
std::string quotedText(std::string_view text);

/// Replaces any earlier value. Does nothing if the dialect has no register of this name.
void setAttribute(std::vector<Attribute>& attributes, hit::Dialect dialect, std::string_view name,
                  std::uint32_t value);
/// The `patch` attribute; 0 if there is none.
Id patchOf(const Track& track, hit::Dialect dialect);

/// As each dialect's files write them: decimal in The Sims and in the design dialect, hex in the later games.
std::string idText(Id id, hit::Dialect dialect);

}  // namespace trackside::game
