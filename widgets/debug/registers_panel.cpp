#include <fmt/core.h>

#include "core/base/strings.h"
#include "debugger/view.h"
#include "widgets/controls/buttons.h"
#include "widgets/controls/frame.h"
#include "widgets/controls/imgui_version.h"
#include "widgets/controls/table.h"
#include "widgets/debug/panels.h"
#include "widgets/debug/parts.h"
#include "widgets/debug/player_facts.h"
#include "widgets/debug/register_groups.h"
#include "widgets/debug/register_row.h"
#include "widgets/shell/context.h"
#include "widgets/theme/icons.h"

namespace trackside::ui {
namespace {

// In scaled units.
constexpr float kWidthForHex = 270;
constexpr float kWidthForNumbers = 220;
constexpr float kWidestRegisterTable = 520;
constexpr float kFlagWidth = 20;

struct FlagLook {
    bool Flags::*flag;
    std::string_view sign;
    std::string_view title;
};

constexpr FlagLook kFlagLooks[] = {
    {&Flags::less, "<", "Less"}, {&Flags::equal, "=", "Equal"}, {&Flags::greater, ">", "Greater"}};

void drawFlags(const Player& player) {
    for (const FlagLook& look : kFlagLooks) {
        const bool set = player.flags.*look.flag;
        const std::string name = fmt::format("{} flag is {}", look.title, set ? "set" : "clear");
        const Rect box =
            touchArea(name, ImVec2(px(kFlagWidth), ImGui::GetFrameHeight())).rect.inset(px(1), px(3));
        set ? fillRect(box, color(Color::Accent), px(kRounding))
            : outlineRect(box, color(Color::Border), px(kRounding));
        drawText(box, look.sign, {set ? Color::OnAccent : Color::TextFaint, Font::Mono, Align::Centre});
        tooltip(name, "The flags hold the outcome of the last comparison, which the if instructions test.");
        ImGui::SameLine(0, 0);
    }
}

void drawRegistersHead(const View& view, const Player& player) {
    const PanelBar bar;
    Rect line = freeRect().cutTop(ImGui::GetFrameHeight());
    const Rect flags = line.cutRight(3 * px(kFlagWidth));
    line = line.inset(px(2), 0);
    const std::string title = playerTitle(view, player.id);
    touchArea("Selected player", line);
    if (tooltipWanted()) showTooltip(title, describePlayer(view, player));
    drawText(line.cutLeft(std::min(textWidth(title, Font::Bold) + px(8), line.width())), title,
             {hueOf(view.machine->nameOf(player)), Font::Bold});
    if (player.alive() && player.pc != kNoAddress) {
        drawText(line, fmt::format("pc {}", player.pc), {Color::TextFaint, Font::MonoSmall});
    } else {
        drawText(line, statusOf(view, player).text, {Color::TextFaint, Font::Small});
    }
    ImGui::SetCursorScreenPos(flags.min);
    drawFlags(player);
}

/// Gives true if it was clicked.
bool drawGroupHead(std::string_view title, int unused, bool unfolded) {
    const Touch touch = touchArea(title, ImVec2(freeRect().width(), px(kRowHeight)));
    fillRect(touch.rect, color(Color::Raised, touch.hovered && unused > 0 ? 1 : 0.5F));
    Rect text = touch.rect.inset(px(8), 0);
    if (unused > 0) {
        const std::string count = fmt::format("{} unused", unused);
        drawText(text.cutRight(px(16)), unfolded ? icon::kCaretDown : icon::kCaretRight,
                 {Color::TextFaint, Font::Small, Align::Right});
        drawText(text.cutRight(textWidth(count, Font::Small)), count, {Color::TextFaint, Font::Small});
        tooltip(fmt::format("Click to {} the registers that the code does not name and nothing has set.",
                            unfolded ? "hide" : "show"));
    }
    drawText(text, title, {Color::TextDim, Font::Small});
    return touch.clicked;
}

void drawRegisterTable(Context& context, std::string_view name, const std::vector<hit::Register>& registers) {
    const float width = freeRect().width();
    const RegisterColumns shown{width >= px(kWidthForNumbers), width >= px(kWidthForHex)};
    std::vector<Column> columns{{.share = 1.45F}, {.share = 1.1F}};
    if (shown.number) columns.insert(columns.begin(), {.width = 20});
    if (shown.hex) columns.push_back({.share = 0.85F});
    columns.push_back(width > px(kWidestRegisterTable) ? Column{.share = 1} : Column{.width = 62});
    if (Table table{fmt::format("{} {}", name, columns.size()), columns, Table::kFitRows}) {
        for (const hit::Register id : registers) drawRegisterRow(context, table, id, shown);
    }
}

class RegistersPanel : public Panel {
public:
    void draw(Context& context) override {
        const View& view = context.view();
        const Player* player = view.selectedPlayer();
        if (player == nullptr) return askForAPlayer(icon::kTable, "registers");
        if (std::exchange(program_, view.machine->program) != view.machine->program)
            groups_ = RegisterGroups(view.program());
        drawRegistersHead(view, *player);
        ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, ImVec2(ImGui::GetStyle().ItemSpacing.x, 0));
        if (beginRegion("groups")) {
            for (const RegisterGroup& group : groups_.all()) drawGroup(context, *player, group);
        }
        ImGui::EndChild();
        ImGui::PopStyleVar();
    }

private:
    void drawGroup(Context& context, const Player& player, const RegisterGroup& group) const {
        const Machine& machine = *context.view().machine;
        std::string& unfolded =
            context.remembered("registers.unused." + lowerCase(splitWords(group.title).front()));
        std::vector<hit::Register> shown;
        int unused = 0;
        for (const hit::Register id : group.registers) {
            const bool used = groups_.isUsed(machine, &player, id);
            if (!used && hit::registerInfo(machine.program->dialect, id) == nullptr) continue;
            unused += used ? 0 : 1;
            if (used || !unfolded.empty()) shown.push_back(id);
        }
        if (shown.empty() && unused == 0) return;
        if (drawGroupHead(group.title, unused, !unfolded.empty())) unfolded = unfolded.empty() ? "shown" : "";
        if (!shown.empty()) drawRegisterTable(context, group.title, shown);
    }

    ProgramPtr program_;
    RegisterGroups groups_;
};

}  // namespace

std::unique_ptr<Panel> makeRegistersPanel() {
    return std::make_unique<RegistersPanel>();
}

}  // namespace trackside::ui
