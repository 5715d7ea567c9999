#include "widgets/editor/view/scroll_bars.h"

#include <algorithm>
#include <cmath>

#include "widgets/controls/frame.h"
#include "widgets/editor/view/styles.h"

namespace trackside::editor {
namespace {

constexpr float kLinesPerWheelStep = 3;
constexpr float kCellsPerWheelStep = 8;
constexpr float kShortestThumb = 28;

void followWheel(Viewport& viewport) {
    const ImGuiIO& io = ImGui::GetIO();
    if (!ImGui::IsWindowHovered(ImGuiHoveredFlags_AllowWhenBlockedByActiveItem) || io.KeyCtrl) return;
    viewport.topLine -= (io.KeyShift ? 0 : io.MouseWheel) * kLinesPerWheelStep;
    viewport.leftCell -= (io.MouseWheelH + (io.KeyShift ? io.MouseWheel : 0)) * kCellsPerWheelStep;
}

/// Breakpoints on the left, problems on the right, and the selected player right across.
void paintOverview(const Marks& marks, const ui::Rect& track, double lines) {
    for (const auto& [line, mark] : marks.lines) {
        const float y = std::round(track.min.y + static_cast<float>((line + 0.5) / lines) * track.height());
        ui::Rect tick = ui::Rect::at({track.min.x, y}, {track.width(), ui::px(2)}).inset(ui::px(2), 0);
        if (mark.arrow == Arrow::Selected) fillRect(tick, color(ui::Color::Current));
        const ui::Rect left = tick.cutLeft(tick.width() / 2);
        if (mark.breakpoint) fillRect(left, color(ui::Color::Breakpoint));
        if (!mark.problems.empty()) fillRect(tick, color(colorOf(mark.problems.front()->severity)));
    }
}

}  // namespace

void ScrollBars::draw(Viewport& viewport, const TextBuffer& buffer, const Marks& marks,
                      const ui::Rect& track) {
    followWheel(viewport);
    viewport.keepWithin(buffer);
    const double lastTop = viewport.lastTopLine(buffer);
    if (lastTop > 0) {
        viewport.topLine = drawBar("Scroll lines", track, true, {viewport.topLine, viewport.rows(), lastTop});
        paintOverview(marks, track, lastTop + viewport.rows());
    }
    const float lastLeft =
        std::max(viewport.leftCell, static_cast<float>(viewport.widestCells(buffer)) - viewport.cells());
    if (lastLeft > 0) {
        const ui::Rect& text = viewport.area;
        const ui::Rect foot{{text.min.x, text.max.y}, {text.max.x, text.max.y + track.width()}};
        viewport.leftCell = static_cast<float>(
            drawBar("Scroll columns", foot, false, {viewport.leftCell, viewport.cells(), lastLeft}));
    }
}

double ScrollBars::drawBar(std::string_view name, const ui::Rect& track, bool upright, Extent extent) {
    const auto along = [&](ImVec2 point) { return upright ? point.y : point.x; };
    const float length = along(track.size());
    const float thumb =
        std::max(ui::px(kShortestThumb),
                 length * static_cast<float>(extent.shown / (extent.lastStart + extent.shown)));
    if (thumb >= length) return extent.start;
    const auto thumbStart = [&] {
        return static_cast<float>(extent.start / extent.lastStart) * (length - thumb);
    };

    const ui::Touch touch = touchArea(name, track);
    const float pointer = along(ImGui::GetMousePos() - track.min);
    if (ImGui::IsItemActivated()) {
        const bool onThumb = pointer >= thumbStart() && pointer < thumbStart() + thumb;
        grip_ = onThumb ? pointer - thumbStart() : thumb / 2;
    }
    if (touch.held && ImGui::IsMousePosValid()) {
        extent.start = std::clamp((pointer - grip_) / (length - thumb), 0.0F, 1.0F) * extent.lastStart;
    }
    const ui::Rect rect = upright
                              ? ui::Rect::at(track.min + ImVec2(0, thumbStart()), {track.width(), thumb})
                              : ui::Rect::at(track.min + ImVec2(thumbStart(), 0), {thumb, track.height()});
    fillRect(rect.inset(ui::px(3), ui::px(3)),
             color(ui::Color::TextFaint, touch.hovered || touch.held ? 0.9F : 0.45F), ui::px(ui::kRounding));
    return extent.start;
}

}  // namespace trackside::editor
