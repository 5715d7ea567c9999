#pragma once

#include <string>
#include <string_view>

#include "core/base/diagnostic.h"

// What the readers of text formats have in common.
namespace trackside {

/// Takes the text up to the next separator off the front, with the separator.
std::string_view takeUntil(std::string_view& text, char separator);
/// Takes the text up to the next space or tab off the front, with the blanks after it.
std::string_view takeWord(std::string_view& text);

/// `part` must be a view into `text`, the whole line.
Place placeInLine(const std::string& file, int line, std::string_view text, std::string_view part);

/// A path in a file that has more names than this is not sought.
constexpr std::size_t kMaxPathParts = 64;

/// A path as a file from Windows may spell it.
std::string withForwardSlashes(std::string_view path);

/// What to add to a message about a number such as `1,5`. Empty for any other text.
std::string_view decimalCommaHint(std::string_view text);

}  // namespace trackside
