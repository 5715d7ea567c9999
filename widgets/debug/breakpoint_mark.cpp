#include "widgets/debug/breakpoint_mark.h"

#include <fmt/core.h>

#include "core/base/strings.h"
#include "debugger/breakpoints/breakpoint.h"
#include "widgets/theme/geometry.h"
#include "widgets/theme/theme.h"

namespace trackside::ui {

BreakpointMark markOf(const Breakpoint& breakpoint) {
    const BreakpointSpec& spec = breakpoint.spec;
    std::string description =
        fmt::format("Breakpoint {} {}; {}.", breakpoint.id, describe(breakpoint),
                    spec.enabled ? "hit " + counted(breakpoint.hits, "time") : "switched off");
    if (!breakpoint.problem.empty()) description += "\nIt cannot stop: " + breakpoint.problem + ".";
    return {.enabled = spec.enabled,
            .works = breakpoint.problem.empty(),
            .conditional = !spec.condition.empty() || !spec.hitCondition.empty() || spec.player != 0 ||
                           !spec.track.empty(),
            .logs = !spec.logMessage.empty(),
            .description = std::move(description)};
}

void paintBreakpoint(const BreakpointMark& mark, ImVec2 centre) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const ImU32 tint = color(mark.enabled ? Color::Breakpoint : Color::TextFaint);
    const float radius = px(mark.logs ? kBreakpointRadius + 1 : kBreakpointRadius);
    const int corners = mark.logs ? 4 : 20;
    const bool filled = mark.enabled && mark.works;
    if (filled) {
        list.AddCircleFilled(centre, radius, tint, corners);
    } else {
        list.AddCircle(centre, radius, tint, corners, px(1.5F));
    }
    if (!mark.enabled) {
        list.AddLine(centre + px(-4, 4) - ImVec2(0.5F, 0.5F), centre + px(4, -4) - ImVec2(0.5F, 0.5F), tint,
                     px(1.5F));
    } else if (mark.conditional) {
        for (const float y : {-px(2), px(1)}) {
            fillRect(Rect::at(centre + ImVec2(-px(3), y), px(6, 1)), filled ? color(Color::Panel) : tint);
        }
    }
}

}  // namespace trackside::ui
