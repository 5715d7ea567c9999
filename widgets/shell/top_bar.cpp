#include "widgets/shell/top_bar.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "debugger/view.h"
#include "widgets/controls/frame.h"
#include "widgets/controls/gauges.h"
#include "widgets/shell/context.h"
#include "widgets/shell/menu_bar.h"
#include "widgets/shell/run_state.h"
#include "widgets/theme/icons.h"

namespace trackside::ui {
namespace {

constexpr float kTopBarHeight = 38;
constexpr float kMeterWidth = 84;
constexpr float kMeterRangeDb = 54;
constexpr float kMeterFallPerSecond = 0.8F;
/// From here up, the limiter bends the sound.
constexpr float kMeterHotShare = 0.96F;

void drawWorkspaceSwitch(Context& context, std::span<const Workspace> workspaces, Rect& bar) {
    std::vector<Segment> segments;
    int chosen = 0;
    for (const Workspace& workspace : workspaces) {
        if (workspace.name == context.preferences().workspace) chosen = static_cast<int>(segments.size());
        segments.push_back({workspace.name, workspace.purpose});
    }
    if (bar.width() < segmentedWidth(segments)) return;
    ImGui::SetCursorScreenPos(bar.cutRight(segmentedWidth(segments)).min);
    if (segmented("Workspace", chosen, segments)) context.run("view.workspace." + workspaces[chosen].name);
}

void drawToolbarRule(Rect& bar) {
    fillRect(bar.cutLeft(px(13)).inset(px(6), px(4)), color(Color::Border));
}

/// Leaves out the last buttons where there is no room for them.
void drawToolbar(Context& context, Rect& bar, float reserved) {
    const Command* previous = nullptr;
    for (const Command* command : context.commands().inMenu(Menu::Run)) {
        if (!command->inToolbar || bar.width() < reserved + bar.height() + px(16)) continue;
        if (!previous || previous->group != command->group) drawToolbarRule(bar);
        ImGui::SetCursorScreenPos(bar.cutLeft(bar.height() + px(3)).min);
        commandButton(context, command->id);
        previous = command;
    }
}

std::string clockText(Micros time) {
    const Micros milliseconds = time / kMillisecond;
    return fmt::format("{}:{:02}.{:03}", milliseconds / 60000, milliseconds / 1000 % 60, milliseconds % 1000);
}

float clockWidth() {
    return textWidth("000:00.000", Font::Code) + px(34);
}

void drawClock(Context& context, Rect& bar) {
    if (bar.width() < clockWidth() + px(kPadding)) return;
    const View& view = context.view();
    const StateLook look = stateLook(context);
    bar.cutLeft(px(kPadding));
    Rect face = touchArea("Clock", bar.cutLeft(clockWidth())).rect;
    tooltip("Machine time",
            "Minutes, seconds and milliseconds. It stands still in a pause, and each run starts from 0.");
    const bool stopped = view.state == RunState::Stopped;
    fillRect(face, color(Color::Panel), px(kRounding + 1));
    fillRect(face, color(look.tint, stopped ? 0 : 0.1F), px(kRounding + 1));
    drawText(face.cutLeft(px(28)), look.icon, {look.tint, Font::Small, Align::Centre});
    face.cutRight(px(kPadding));
    drawText(face, clockText(stopped ? 0 : view.machine->now.time),
             {stopped ? Color::TextDim : Color::Text, Font::Code, Align::Right});
    if (view.historyEnd.time == 0 || !(stopped || view.inThePast())) return;
    const std::string end = clockText(view.historyEnd.time);
    const std::string note = stopped ? end + " recorded" : "of " + end;
    const Rect beside = bar.inset(px(8), 0);
    if (textWidth(note, Font::MonoSmall) <= beside.width())
        drawText(beside, note, {Color::TextDim, Font::MonoSmall});
}

float decibelsOf(float peak) {
    return 20 * std::log10(std::max(peak, 1e-6F));
}

void drawOutputMeter(const View& view, const Rect& room) {
    touchArea("Output level", room);
    if (tooltipWanted()) {
        const float peak = std::max(view.peak[0], view.peak[1]);
        showTooltip(peak > 0 ? fmt::format("Output: {:.0f} dB", decibelsOf(peak)) : "Output: silent",
                    "The peak level, left above right. 0 dB is full scale.");
    }
    Rect rest = room.inset(0, px(5));
    for (int side = 0; side < 2; ++side) {
        float& shown =
            *ImGui::GetStateStorage()->GetFloatRef(ImGui::GetID(side == 0 ? "left peak" : "right peak"));
        shown = std::max({1 + decibelsOf(view.peak[side]) / kMeterRangeDb,
                          shown - kMeterFallPerSecond * ImGui::GetIO().DeltaTime, 0.0F});
        if (view.peak[0] == 0 && view.peak[1] == 0 && view.state != RunState::Playing) shown = 0;
        const Rect lane = side == 0 ? rest.cutTop(px(6)) : rest.cutBottom(px(6));
        drawMeter(lane, shown, shown > kMeterHotShare ? Color::Warning : Color::Good);
    }
}

}  // namespace

void drawTopBar(Context& context, MenuBar& menus, std::span<const Workspace> workspaces, Rect& room) {
    Rect bar = room.cutTop(px(kTopBarHeight));
    bar = bar.inset(px(kGap), std::floor((bar.height() - ImGui::GetFrameHeight()) / 2));
    menus.draw(context, bar);
    if (bar.width() > px(720)) {
        drawOutputMeter(context.view(), bar.cutRight(px(kMeterWidth)).inset(px(4), 0));
        bar.cutRight(px(kPadding));
    }
    drawWorkspaceSwitch(context, workspaces, bar);
    drawToolbar(context, bar, bar.width() > px(300) ? clockWidth() + px(kPadding) : 0);
    drawClock(context, bar);
}

}  // namespace trackside::ui
