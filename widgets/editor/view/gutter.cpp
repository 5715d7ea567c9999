#include "widgets/editor/view/gutter.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/base/strings.h"
#include "widgets/controls/frame.h"
#include "widgets/controls/text.h"
#include "widgets/editor/view/styles.h"

namespace trackside::editor {
namespace {

using ui::Color;
using ui::Font;
using ui::px;
using ui::Rect;

constexpr float kBreakpointColumn = 22;
constexpr float kArrowColumn = 20;
constexpr float kRunsColumn = 30;
constexpr float kAddressColumn = 48;

float numbersWidth(const TextBuffer& buffer, const Viewport& viewport) {
    const std::size_t digits = std::max<std::size_t>(3, std::to_string(buffer.lineCount()).size());
    return static_cast<float>(digits) * viewport.cellWidth + px(ui::kGap);
}

/// At most four characters.
std::string shortCount(std::uint64_t count) {
    int thousands = 0;
    for (; count >= 1000; count /= 1000) ++thousands;
    return thousands == 0 ? fmt::format("{}×", count) : fmt::format("{}{}", count, "kMGTPE"[thousands - 1]);
}

/// Solid for the selected player, outlined for its callers, and a small chevron for other players.
void paintArrow(Arrow arrow, ImVec2 centre) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const float size = px(arrow == Arrow::OtherPlayer ? 4 : 5);
    const ImVec2 top = centre + ImVec2(-size * 0.7F, -size);
    const ImVec2 tip = centre + ImVec2(size * (arrow == Arrow::OtherPlayer ? 0.4F : 1), 0);
    const ImVec2 bottom = centre + ImVec2(-size * 0.7F, size);
    for (const ImVec2 point : {top, tip, bottom}) list.PathLineTo(point);
    if (arrow == Arrow::Selected) {
        list.PathFillConvex(color(Color::Current));
    } else if (arrow == Arrow::Caller) {
        list.PathStroke(color(Color::Current), ImDrawFlags_Closed, px(1));
    } else {
        list.PathStroke(color(Color::Accent), 0, px(1.5F));
    }
}

void paintGutterRow(const Scene& scene, Rect row, int line, bool previewsBreakpoint) {
    const LineMarks& marks = scene.marks.at(line);
    const Rect markCell = row.cutLeft(px(kBreakpointColumn));
    ui::nameRect(fmt::format("Gutter {}", line + 1), markCell);
    if (marks.breakpoint) {
        paintBreakpoint(*marks.breakpoint, markCell.centre());
    } else if (previewsBreakpoint) {
        ImGui::GetWindowDrawList()->AddCircle(markCell.centre(), px(ui::kBreakpointRadius),
                                              color(Color::Breakpoint, 0.55F), 20, px(1));
    }
    const Rect arrowCell = row.cutRight(px(kArrowColumn));
    if (marks.arrow != Arrow::None) paintArrow(marks.arrow, arrowCell.centre());

    Color numberTint = line == scene.document.cursor().line ? Color::Text : Color::TextFaint;
    if (!marks.problems.empty()) numberTint = colorOf(marks.problems.front()->severity);
    drawText(row.cutRight(numbersWidth(scene.document.buffer(), scene.viewport)), std::to_string(line + 1),
             {numberTint, Font::Code, ui::Align::Right});
    if (scene.marks.showsAddresses) {
        const Rect cell = row.cutRight(px(kAddressColumn));
        if (marks.address)
            drawText(cell, fmt::format("{:04X}", *marks.address),
                     {Color::TextDim, Font::MonoSmall, ui::Align::Centre});
    }
    if (marks.runs > 0U)
        drawText(row, shortCount(*marks.runs),
                 {color(Color::Good, 0.75F), Font::MonoSmall, ui::Align::Right});
}

void explainGutterRow(const LineMarks& marks, int line, bool takesBreakpoints) {
    std::string text;
    const auto add = [&](const std::string& sentence) { text += sentence + "\n"; };
    if (marks.breakpoint) add(marks.breakpoint->description);
    text += marks.whoIsHere;
    if (marks.runs)
        add(*marks.runs == 0 ? "Has not run yet." : "Has run " + counted(*marks.runs, "time") + ".");
    if (marks.address) add(fmt::format("Address {0} (0x{0:X}).", *marks.address));
    if (takesBreakpoints) {
        add(marks.breakpoint ? "Click to remove the breakpoint; right-click to edit it."
                             : "Click to set a breakpoint.");
    }
    if (!text.empty()) ui::showTooltip(fmt::format("Line {}", line + 1), text.substr(0, text.size() - 1));
}

}  // namespace

float gutterWidth(const TextBuffer& buffer, const Marks& marks, const Viewport& viewport) {
    return px(kBreakpointColumn) + (marks.showsRuns ? px(kRunsColumn) : 0) +
           (marks.showsAddresses ? px(kAddressColumn) : 0) + numbersWidth(buffer, viewport) +
           px(kArrowColumn);
}

GutterAction drawGutter(const Scene& scene, const Rect& rect, bool takesBreakpoints) {
    const Viewport& viewport = scene.viewport;
    const int endLine = viewport.endLine(scene.document.buffer());
    const ui::Touch touch = touchArea("Gutter", rect);
    const int pointed = touch.hovered ? viewport.lineAt(ImGui::GetMousePos().y) : -1;
    for (int line = viewport.firstLine(); line < endLine; ++line) {
        const Rect row{{rect.min.x, viewport.yOf(line)}, {rect.max.x, viewport.yOf(line + 1)}};
        paintGutterRow(scene, row, line, takesBreakpoints && line == pointed);
    }
    GutterAction action;
    if (pointed < 0 || pointed >= endLine) return action;
    // Where a breakpoint has just been set, a tooltip would cover the line through every step that follows.
    const ImVec2 sinceClick = ImGui::GetMousePos() - ImGui::GetIO().MouseClickedPos[ImGuiMouseButton_Left];
    if ((sinceClick.x != 0 || sinceClick.y != 0) && !touch.held && ui::pointerRests())
        explainGutterRow(scene.marks.at(pointed), pointed, takesBreakpoints);
    if (takesBreakpoints && touch.clicked) action.clicked = pointed;
    if (takesBreakpoints && ImGui::IsMouseReleased(ImGuiMouseButton_Right)) action.menuAt = pointed;
    return action;
}

}  // namespace trackside::editor
