#include "widgets/voices/columns.h"

#include <algorithm>
#include <cmath>

#include "widgets/controls/frame.h"

namespace trackside::ui {

ColumnLayout::ColumnLayout(std::span<const ColumnSpec> specs, float left, float right, float gap)
    : specs_(specs), cells_(specs.size(), Rect{}) {
    left += px(kGap);
    float spare = right - px(kGap) - left + gap;
    for (const ColumnSpec& spec : specs) spare -= px(spec.width) + gap;
    while (spare < 0) {
        std::optional<std::size_t> least;
        for (std::size_t i = 0; i < specs.size(); ++i) {
            if (cells_[i] && specs[i].expendable >= (least ? specs[*least].expendable : 1)) least = i;
        }
        if (!least) break;
        cells_[*least].reset();
        spare += px(specs[*least].width) + gap;
    }
    float stretches = 0;
    for (std::size_t i = 0; i < specs.size(); ++i) stretches += cells_[i] ? specs[i].stretch : 0;
    for (std::size_t i = 0; i < specs.size(); ++i) {
        if (!cells_[i]) continue;
        const float extra =
            specs[i].stretch > 0 ? std::floor(std::max(spare, 0.0F) * specs[i].stretch / stretches) : 0;
        cells_[i] = Rect::at({left, 0}, {px(specs[i].width) + extra, 0});
        left = cells_[i]->max.x + gap;
    }
}

std::optional<Rect> ColumnLayout::cell(std::size_t column, const Rect& row) const {
    if (!cells_[column]) return std::nullopt;
    return Rect{{cells_[column]->min.x, row.min.y}, {cells_[column]->max.x, row.max.y}};
}

void ColumnLayout::drawHead(const Rect& row) const {
    fillRect(row, color(Color::Raised));
    for (std::size_t i = 0; i < specs_.size(); ++i) {
        const std::optional<Rect> rect = cell(i, row);
        if (!rect) continue;
        const IdScope id(static_cast<int>(i));
        touchArea("column head", *rect);
        tooltip(specs_[i].title, specs_[i].tip);
        drawText(*rect, specs_[i].title, {Color::TextDim, Font::Small, specs_[i].align});
    }
}

void reserve(const Rect& rect) {
    ImGui::SetCursorScreenPos({rect.min.x, rect.max.y - 1});
    ImGui::Dummy({1, 1});
}

}  // namespace trackside::ui
