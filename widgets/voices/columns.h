#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "widgets/controls/text.h"

namespace trackside::ui {

struct ColumnSpec {
    std::string_view title;
    std::string_view tip;
    float width = 0;  ///< the least, in scaled units
    Align align = Align::Left;
    float stretch = 0;   ///< its share of the width that is left over
    int expendable = 0;  ///< when room is short, the highest go first; 0 stays
};

/// Columns for rows that draw themselves, and whose height follows the panel's.
class ColumnLayout {
public:
    ColumnLayout(std::span<const ColumnSpec> specs, float left, float right, float gap);

    /// Empty for a column that found no room.
    std::optional<Rect> cell(std::size_t column, const Rect& row) const;
    void drawHead(const Rect& row) const;

private:
    std::span<const ColumnSpec> specs_;
    std::vector<std::optional<Rect>> cells_;
};

/// Makes the window scroll as far as the rectangle's bottom.
void reserve(const Rect& rect);

}  // namespace trackside::ui
