#include <algorithm>
#include <utility>

#include "debugger/debugger.h"
#include "widgets/controls/buttons.h"
#include "widgets/controls/frame.h"
#include "widgets/controls/imgui_version.h"
#include "widgets/shell/context.h"
#include "widgets/theme/icons.h"
#include "widgets/voices/panels.h"
#include "widgets/voices/steal_row.h"

namespace trackside::ui {
namespace {

bool breaksOn(const View& view, BreakKind kind) {
    return std::ranges::any_of(view.breakpoints, [&](const Breakpoint& each) {
        return each.spec.kind == kind && each.spec.enabled;
    });
}

void setBreaksOn(const Context& context, BreakKind kind, bool on) {
    context.send([kind, on](Debugger& debugger) {
        if (on) {
            debugger.breakpoints().add({.kind = kind});
            return;
        }
        for (Breakpoint& each : debugger.breakpoints().list()) {
            if (each.spec.kind != kind) continue;
            // One that the user gave a condition is worth keeping.
            const bool plain = each.spec == BreakpointSpec{.kind = kind};
            each.spec.enabled = false;
            plain ? debugger.breakpoints().remove(each.id)
                  : debugger.breakpoints().change(each.id, each.spec);
        }
    });
}

/// At the right of the line: switches with their names, or where those do not fit, icons.
void drawBreakSwitches(const Context& context) {
    struct BreakSwitch {
        BreakKind kind;
        std::string_view name;
        std::string_view icon;
    };
    constexpr BreakSwitch kSwitches[] = {{BreakKind::Steal, "Break on steal", icon::kBolt},
                                         {BreakKind::Refusal, "Break on refusal", icon::kBan}};
    constexpr std::string_view kTip = "Pauses the program just after it happens.";
    constexpr std::string_view kCaption = "Break on";
    const float room = freeRect().max.x - itemRect().max.x - px(kGap);
    const float named = textWidth(kSwitches[0].name) + textWidth(kSwitches[1].name) + px(2 * (32 + kPadding));
    const float icons = 2 * (ImGui::GetFrameHeight() + px(4));
    const bool captioned = named > room && icons + textWidth(kCaption) + px(4) <= room;
    sameLineAtRight(named <= room ? named : icons + (captioned ? textWidth(kCaption) + px(4) : 0));
    if (captioned) {
        label(kCaption, {Color::TextDim});
        ImGui::SameLine(0, px(4));
    }
    for (const BreakSwitch& each : kSwitches) {
        if (&each != kSwitches) ImGui::SameLine(0, px(named <= room ? kPadding : 2));
        const bool was = breaksOn(context.view(), each.kind);
        bool on = was;
        if (named <= room ? toggle(each.name, on, kTip)
                          : iconButton(each.icon, each.name, {.tip = kTip, .on = on}))
            setBreaksOn(context, each.kind, !was);
    }
}

/// Just far enough to show the row.
void scrollToRow(const Rect& row) {
    const float top = row.min.y - ImGui::GetWindowPos().y;
    const float below = top + row.height() - ImGui::GetWindowHeight();
    ImGui::SetScrollY(ImGui::GetScrollY() + std::min(std::max(below, 0.0F), top));
    requestFrame();
}

class StealsPanel final : public Panel {
public:
    void draw(Context& context) override {
        const bool filterChanged = drawToolbar(context);
        if (beginRegion("log")) {
            const bool playing = context.view().state == RunState::Playing;
            const bool resumed = !std::exchange(wasPlaying_, playing) && playing;
            if (resumed) ImGui::SetScrollY(0);
            // While the program plays, the list would run away from under the pointer.
            const bool reading = ImGui::IsWindowHovered(ImGuiHoveredFlags_AllowWhenBlockedByActiveItem |
                                                        ImGuiHoveredFlags_AllowWhenBlockedByPopup) ||
                                 ImGui::GetScrollY() > 0 || ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup);
            if (!playing || !reading || resumed || filterChanged || log_.entries().empty())
                log_.list(context.sharedView(), static_cast<StealFilter>(filter_));
            const Moment now = context.view().machine->now;
            if (std::exchange(shownAt_, now) != now && !playing) framesToReveal_ = 2;
            drawEntries(context);
        }
        ImGui::EndChild();
    }

    std::string badge(Context& context) override {
        const std::size_t losses = log_.countLosses(context.view().timeline);
        return losses == 0 ? "" : losses < 1000 ? std::to_string(losses) : "999+";
    }

private:
    bool drawToolbar(Context& context) {
        ImGui::SetCursorPos(px(kGap, 4));
        const bool changed =
            segmented("Show", filter_,
                      {{"All", "Every note that was cut off or not heard."},
                       {"Stolen", "Notes that took a generator from another."},
                       {"Held", "Only the steals that cut a note before its release, and so are most heard."},
                       {"Refused", "Notes that got no generator."},
                       {"Silent", "Notes that are not heard for another reason."}});
        drawBreakSwitches(context);
        return changed;
    }

    void drawEntries(Context& context) {
        const std::vector<StealEntry>& entries = log_.entries();
        if (entries.empty()) {
            return emptyState(icon::kSuccess, "Nothing to report",
                              "Stolen, refused and silent notes are listed here. To provoke some, lower "
                              "Usable in Generators.");
        }
        // ImGui holds the scrolling to the size that the list had in the frame before.
        bool seeksPresent = framesToReveal_ > 0;
        framesToReveal_ -= seeksPresent ? 1 : 0;
        // Entries differ in height, so those above the window's bottom are laid out, and the rest estimated.
        const float bottom = ImGui::GetWindowPos().y + ImGui::GetWindowHeight();
        std::size_t drawn = 0;
        for (; drawn < entries.size() && (seeksPresent || ImGui::GetCursorScreenPos().y < bottom); ++drawn) {
            const IdScope id(static_cast<int>(drawn));
            const StealEntry& entry = entries[drawn];
            const Rect row = drawStealRow(context, log_.view(), entry, drawn % 2 == 1);
            const bool isPresent =
                (!entry.muted && entry.moment() <= shownAt_) || drawn + 1 == entries.size();
            if (isPresent && std::exchange(seeksPresent, false)) scrollToRow(row);
        }
        ImGui::Dummy({1, static_cast<float>(entries.size() - drawn) * usualStealRowHeight()});
    }

    StealLog log_;
    int filter_ = 0;
    bool wasPlaying_ = false;
    Moment shownAt_;
    int framesToReveal_ = 0;
};

}  // namespace

std::unique_ptr<Panel> makeStealsPanel() {
    return std::make_unique<StealsPanel>();
}

}  // namespace trackside::ui
