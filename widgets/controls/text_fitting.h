#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "widgets/controls/text.h"

// Ways to get a text into a width without an ellipsis.
namespace trackside::ui {

/// The bytes at the start of `text` that fit into the width.
std::size_t fittingBytes(std::string_view text, float width, Font font);
/// Of wordings from the longest to the shortest. The last, if none does.
std::string firstThatFits(std::initializer_list<std::string_view> wordings, float width, Font font);

struct LineBreak {
    std::size_t length = 0;
    std::size_t next = 0;  ///< where the following line starts
};

/// Where the first line of a text ends, if so many bytes fit: at a space, but not between a number and its
/// unit. Only a word that is longer than a line is broken.
LineBreak breakLine(std::string_view text, std::size_t fitting);
/// The lines point into `text`.
std::vector<std::string_view> wrapLines(std::string_view text, float width, Font font);

}  // namespace trackside::ui
