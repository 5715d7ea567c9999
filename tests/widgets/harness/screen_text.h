#pragma once

#include <string>
#include <vector>

#include "widgets/theme/geometry.h"

namespace trackside::test {

/// Characters that stand together on one line.
struct TextRun {
    std::string text;
    std::vector<ui::Rect> cells;  ///< one for each byte

    ui::Rect rectOf(std::size_t first, std::size_t count) const {
        return {cells[first].min, cells[first + count - 1].max};
    }
};

/// Reads the last frame's text back from its vertices, by where in the font atlas they point.
std::vector<TextRun> readScreen();

}  // namespace trackside::test
