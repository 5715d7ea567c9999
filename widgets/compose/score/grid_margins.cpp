#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "widgets/compose/score/grid_scene.h"
#include "widgets/controls/frame.h"
#include "widgets/editor/view/gutter.h"

namespace trackside::ui::compose {
namespace {

void paintTag(Rect room, std::string_view text, Color role, bool solid) {
    room = room.inset(px(3), px(2));
    room.max.x = std::min(room.max.x, room.min.x + textWidth(text, Font::Small) + px(10));
    fillRect(room, color(role, solid ? 1 : 0.16F), px(kRounding));
    drawText(room.inset(px(4), 0), text, {solid ? Color::OnAccent : role, Font::Small, Align::Centre});
}

void paintJumpArrow(const GridScene& scene, const tune::Jump& jump, int lane) {
    const GridLayout& layout = scene.layout;
    const bool active = scene.playback.passOf(jump).has_value();
    const ImU32 tint =
        active ? color(Color::Current) : color(jump.counts() ? Color::Label : Color::Keyword, 0.6F);
    const float right = layout.arrows.max.x;
    const float x = right - px(9) - px(kLaneWidth) * static_cast<float>(lane);
    const float from = layout.topOf(jump.slot + 0.5);
    const float to = layout.topOf(jump.target + 0.5);
    const float bend = std::copysign(std::min(px(4), std::abs(to - from)), to - from);
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.PathLineTo({right, from});
    list.PathLineTo({x + px(4), from});
    list.PathBezierQuadraticCurveTo({x, from}, {x, from + bend}, 4);
    list.PathLineTo({x, to - bend});
    list.PathBezierQuadraticCurveTo({x, to}, {x + px(4), to}, 4);
    list.PathLineTo({right - px(3), to});
    list.PathStroke(tint, 0, px(1) * 1.4F);
    list.AddTriangleFilled({right - px(5), to - px(4)}, {right + px(1), to}, {right - px(5), to + px(4)},
                           tint);
}

/// An ending is named by the pass on which it plays.
void paintMark(const GridScene& scene, const tune::Mark& mark, const Rect& room) {
    if (mark.keyword != tune::Keyword::Ending)
        return paintTag(room, mark.name, mark.keyword == tune::Keyword::Label ? Color::Label : Color::Keyword,
                        false);
    const bool due = mark.owner != tune::kNone &&
                     scene.playback.passOf(scene.sheet.score.jumps[mark.owner]) == mark.number + 1;
    const Color role = due ? Color::Current : mark.owner == tune::kNone ? Color::TextFaint : Color::Label;
    Rect bracket = room.inset(px(3), 1);
    if (due) fillRect(bracket, color(Color::Current, 0.22F));
    fillRect(Rect(bracket).cutTop(px(1)), color(role));
    fillRect(bracket.cutLeft(px(1)), color(role));
    drawText(bracket.inset(px(4), 0), fmt::format("pass {}", std::int64_t{mark.number} + 1),
             {role, Font::Small});
}

void paintMarkColumn(const GridScene& scene, int index) {
    const tune::Score& score = scene.sheet.score;
    const tune::Slot& slot = score.slots[index];
    const Rect room = scene.layout.rowOf(index, scene.layout.marks);
    if (room.width() < px(20)) return;
    if (slot.mark != tune::kNone) return paintMark(scene, score.marks[slot.mark], room);
    if (index > 0 && index == score.startSlot) return paintTag(room, "START", Color::Good, false);
    if (slot.jump == tune::kNone || !score.jumps[slot.jump].counts()) return;
    const tune::Jump& repeat = score.jumps[slot.jump];
    if (const std::optional<int> pass = scene.playback.passOf(repeat))
        return paintTag(room, passText(repeat, *pass), Color::Current, true);
    drawText(room.inset(px(7), 0), fmt::format("× {}", repeat.count + 1), {Color::Label, Font::Small});
}

void paintSettings(const GridScene& scene, int index) {
    const tune::Score& score = scene.sheet.score;
    const tune::Slot& slot = score.slots[index];
    Rect room = scene.layout.rowOf(index, scene.layout.settings);
    if (room.width() <= 0) return;
    room.cutLeft(px(7));
    if (slot.step != tune::kNone || index == 0) {
        const std::string step = fmt::format("{:g} ms", scene.sheet.stepMsAt(index));
        drawText(room, step, {Color::Number, Font::Small});
        room.cutLeft(textWidth(step, Font::Small) + px(6));
    }
    if (slot.gain != tune::kNone)
        drawText(room, fmt::format("×{:g}", score.gains[slot.gain].value), {Color::Register, Font::Small});
}

Color numberColor(const GridScene& scene, int slot) {
    if (slot == scene.playback.slot) return Color::Current;
    const std::vector<const Diagnostic*> problems = scene.problemsOf(slot);
    if (std::ranges::find(problems, Severity::Error, &Diagnostic::severity) != problems.end())
        return Color::Error;
    if (!problems.empty()) return Color::Warning;
    if (slot == scene.desk.selection().cursor.slot) return Color::Text;
    return scene.sheet.isRow(slot) && scene.sheet.counts[slot] % scene.beatRows == 0 ? Color::TextDim
                                                                                     : Color::TextFaint;
}

void paintGutter(const GridScene& scene, int slot) {
    const GridLayout& layout = scene.layout;
    const int line = scene.sheet.score.slots[slot].line;
    const Rect spot = layout.rowOf(slot, layout.breakpoints);
    const ImVec2 centre = spot.centre();
    ImDrawList& list = *ImGui::GetWindowDrawList();
    if (const std::optional<BreakpointMark>& mark = scene.marks.at(line - 1).breakpoint) {
        paintBreakpoint(*mark, centre);
    } else if (ImGui::IsWindowHovered() && spot.contains(ImGui::GetMousePos())) {
        list.AddCircle(centre, px(5), color(Color::Breakpoint, 0.6F));
    }
    if (slot == scene.playback.slot)
        list.AddTriangleFilled(centre + px(-3, -4), centre + px(4, 0), centre + px(-3, 4),
                               color(Color::Current));
    nameRect(fmt::format("Row gutter {}", line), spot);
    drawText(layout.rowOf(slot, layout.numbers).inset(px(2), 0), std::to_string(line),
             {numberColor(scene, slot), Font::MonoSmall, Align::Right});
}

void paintLoop(const GridScene& scene, editor::LineSpan lines) {
    const GridLayout& layout = scene.layout;
    const tune::Score& score = scene.sheet.score;
    const float top = layout.topOf(score.slotAt(lines.first + 1));
    const float bottom = layout.topOf(score.slotAt(lines.last + 2));
    const Rect span{{layout.body.min.x, top}, {layout.numbers.max.x + px(1), bottom}};
    fillRect(span, color(Color::Good, 0.16F));
    nameRect("Looped rows", span);
    for (const float y : {top, bottom - px(1)})
        fillRect({{layout.body.min.x, y}, {layout.body.max.x, y + px(1)}}, color(Color::Good, 0.8F));
}

}  // namespace

void paintMargins(const GridScene& scene) {
    const GridLayout& layout = scene.layout;
    const ClipScope clip(layout.body);
    if (const std::optional<editor::LineSpan> loop = scene.desk.document().loop()) paintLoop(scene, *loop);
    const std::vector<tune::Jump>& jumps = scene.sheet.score.jumps;
    for (std::size_t index = 0; index < jumps.size(); ++index) {
        const tune::Jump& jump = jumps[index];
        const int lane = scene.sheet.lanes[index];
        const auto inSight = [&](int slot) { return slot >= layout.first.slot && slot <= layout.last.slot; };
        // The last lane may hold any number of arrows, and so shows only those that begin in sight.
        const bool passes = lane + 1 < Sheet::kMostLanes &&
                            std::min(jump.slot, jump.target) <= layout.last.slot &&
                            std::max(jump.slot, jump.target) >= layout.first.slot;
        if (jump.target != tune::kNone && (passes || inSight(jump.slot))) paintJumpArrow(scene, jump, lane);
    }
    for (int slot = layout.first.slot; slot <= layout.last.slot; ++slot) {
        if (slot + 1 < layout.slots) paintGutter(scene, slot);
        paintMarkColumn(scene, slot);
        paintSettings(scene, slot);
    }
}

}  // namespace trackside::ui::compose
