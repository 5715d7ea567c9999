#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace trackside {

std::string_view trim(std::string_view text);
/// ASCII letters only, as in every name that our formats fold.
std::string lowerCase(std::string_view text);
bool equalsIgnoringCase(std::string_view a, std::string_view b);
bool containsIgnoringCase(std::string_view text, std::string_view part);

/// Keeps empty parts.
std::vector<std::string_view> split(std::string_view text, char separator);
/// The runs between spaces and tabs.
std::vector<std::string_view> splitWords(std::string_view text);
/// Lines without their `\n`; a last line break opens no further line.
std::vector<std::string_view> splitLines(std::string_view text);

/// Decimal or `0x` hex, with an optional sign. The whole text must be the number.
std::optional<std::int64_t> parseInteger(std::string_view text);
/// A finite number, read the same in every locale.
std::optional<double> parseReal(std::string_view text);

/// Characters in UTF-8 text.
int characterCount(std::string_view text);
/// The column, from 1, at which `part` begins. `part` must be a view into `line`.
int columnOf(std::string_view line, std::string_view part);
/// The byte offset of a column; the line's size if the column lies beyond it.
std::size_t offsetOfColumn(std::string_view line, int column);

/// The candidate that `name` is most likely a misspelling of, if any is close.
std::optional<std::string> nearestName(std::string_view name, std::span<const std::string_view> candidates);

/// Tabs, line breaks and backslashes become `\t`, `\n`, `\r` and `\\`, so that the text stays one field.
std::string asTsvField(std::string_view text);

/// "1 row", "2 rows".
std::string counted(std::int64_t count, std::string_view noun);

}  // namespace trackside
