#include <fmt/core.h>

#include <algorithm>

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
constexpr float kNumberColumn = 20;
constexpr float kLeastHexColumn = 42;
constexpr float kOriginColumn = 56;
constexpr float kFlagWidth = 20;

constexpr std::size_t kFewestDigits = 5;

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

struct ShownGroup {
    std::string_view title;
    std::string* unfolded;  ///< remembered; empty while the unused registers are hidden
    std::vector<hit::Register> registers;
    int unused = 0;
};

struct RegisterLayout {
    RegisterColumns shown;
    std::vector<Column> columns;
};

/// Names and values get the room that they need. Origins, numbers and hex take what is left, in that order.
/// `digits` only grows, or columns would come and go with the values.
RegisterLayout layOutRegisters(const View& view, const std::vector<ShownGroup>& groups, float width,
                               std::size_t& digits) {
    float names = 0;
    for (const ShownGroup& group : groups) {
        for (const hit::Register id : group.registers) {
            const std::int32_t value = view.machine->value({id.global ? 0 : view.selected, id});
            names = std::max(names, textWidth(hit::nameOf(view.program().dialect, id), Font::Mono));
            digits = std::max(digits, std::to_string(value).size());
        }
    }
    names += px(2);
    const float values = textWidth(std::string(digits, '0'), Font::Mono) + px(kGap);
    float spare = width - names - values - px(4 * kGap);
    const auto fits = [&](float column) { return (spare -= px(column + 2 * kGap)) >= 0; };
    RegisterLayout layout{.columns = {{.share = names}, {.share = values}}};
    layout.shown.origin = fits(kOriginColumn);
    layout.shown.number = fits(kNumberColumn);
    layout.shown.hex = fits(kLeastHexColumn);
    if (layout.shown.number) layout.columns.insert(layout.columns.begin(), {.width = kNumberColumn});
    if (layout.shown.hex) layout.columns.push_back({.share = px(kLeastHexColumn)});
    if (layout.shown.origin) layout.columns.push_back({.width = kOriginColumn});
    return layout;
}

void drawRegisterGroup(Context& context, const ShownGroup& group, const RegisterLayout& layout) {
    std::string& unfolded = *group.unfolded;
    if (drawGroupHead(group.title, group.unused, !unfolded.empty()))
        unfolded = unfolded.empty() ? "shown" : "";
    if (group.registers.empty()) return;
    const std::string name = fmt::format("{} {}", group.title, layout.columns.size());
    if (Table table{name, layout.columns, Table::kFitRows}) {
        for (const hit::Register id : group.registers) drawRegisterRow(context, table, id, layout.shown);
    }
}

class RegistersPanel : public Panel {
public:
    void draw(Context& context) override {
        const View& view = context.view();
        const Player* player = view.selectedPlayer();
        if (player == nullptr) return askForAPlayer(icon::kTable, "registers");
        if (std::exchange(program_, view.machine->program) != view.machine->program) {
            groups_ = RegisterGroups(view.program());
            digits_ = kFewestDigits;
        }
        drawRegistersHead(view, *player);
        ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, ImVec2(ImGui::GetStyle().ItemSpacing.x, 0));
        if (beginRegion("groups")) {
            const std::vector<ShownGroup> groups = shownGroups(context, *player);
            const RegisterLayout layout = layOutRegisters(view, groups, freeRect().width(), digits_);
            for (const ShownGroup& group : groups) drawRegisterGroup(context, group, layout);
        }
        ImGui::EndChild();
        ImGui::PopStyleVar();
    }

private:
    std::vector<ShownGroup> shownGroups(Context& context, const Player& player) const {
        const Machine& machine = *context.view().machine;
        std::vector<ShownGroup> groups;
        for (const RegisterGroup& group : groups_.all()) {
            ShownGroup shown{group.title, &context.remembered("registers.unused." +
                                                              lowerCase(splitWords(group.title).front()))};
            for (const hit::Register id : group.registers) {
                const bool used = groups_.isUsed(machine, &player, id);
                if (!used && hit::registerInfo(machine.program->dialect, id) == nullptr) continue;
                shown.unused += used ? 0 : 1;
                if (used || !shown.unfolded->empty()) shown.registers.push_back(id);
            }
            if (!shown.registers.empty() || shown.unused > 0) groups.push_back(std::move(shown));
        }
        return groups;
    }

    ProgramPtr program_;
    RegisterGroups groups_;
    std::size_t digits_ = kFewestDigits;
};

}  // namespace

std::unique_ptr<Panel> makeRegistersPanel() {
    return std::make_unique<RegistersPanel>();
}

}  // namespace trackside::ui
