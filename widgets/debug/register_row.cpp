#include "widgets/debug/register_row.h"

#include <fmt/core.h>

#include "core/synth/keys.h"
#include "debugger/debugger.h"
#include "widgets/controls/buttons.h"
#include "widgets/controls/fields.h"
#include "widgets/controls/table.h"
#include "widgets/controls/text_fitting.h"
#include "widgets/debug/parts.h"
#include "widgets/shell/context.h"
#include "widgets/shell/debugger_calls.h"
#include "widgets/theme/icons.h"

namespace trackside::ui {
namespace {

struct ShownRegister {
    RegisterRef ref;
    std::string name;
    std::int32_t value = 0;
    std::optional<std::int32_t> earlier;  ///< at the stop before, if it was different
    std::optional<Origin> origin;         ///< globals keep none
    Address writtenAt = kNoAddress;
};

ShownRegister readRegister(const View& view, hit::Register id) {
    const RegisterRef ref{id.global ? 0 : view.selected, id};
    ShownRegister shown{ref, hit::nameOf(view.program().dialect, id), view.machine->value(ref)};
    // Running values would only flicker.
    const Machine* before = view.state != RunState::Playing ? view.before.get() : nullptr;
    if (before != nullptr && (id.global || before->player(ref.player) != nullptr) &&
        before->value(ref) != shown.value)
        shown.earlier = before->value(ref);
    if (const Player* player = view.machine->player(ref.player)) {
        shown.origin = player->origins[id.number];
        if (shown.origin == Origin::Code) shown.writtenAt = player->writtenAt[id.number];
    }
    return shown;
}

std::string_view explainOrigin(Origin origin) {
    switch (origin) {
        case Origin::Default: return "It has its default value.";
        case Origin::Patch: return "The patch set it, over the default.";
        case Origin::Track: return "The track's definition set it, over the default and the patch.";
        case Origin::Argument: return "It was given with the start or an update.";
        case Origin::Code: return "An instruction wrote it.";
        case Origin::Fade: return "A fade moved it.";
        case Origin::Outside: break;
    }
    return "It was set from outside the program.";
}

/// What an ID or a number in the register stands for.
std::string meaningOf(const Program& program, hit::Role role, std::int32_t value) {
    const auto id = static_cast<Id>(value);
    if (role == hit::Role::Patch && program.patch(id) != nullptr) return program.patch(id)->name;
    if (role == hit::Role::Target && id != 0) return trackName(program, id);
    return role == hit::Role::Semitone && value >= 0 ? synth::keyName(value) : "";
}

void showRegisterTooltip(const Context& context, const ShownRegister& shown) {
    const Program& program = context.view().program();
    const hit::RegisterInfo* info = hit::registerInfo(program.dialect, shown.ref.id);
    std::string text =
        fmt::format("{}\n{} register {} ({}) = {} ({})",
                    info != nullptr ? info->summary : "It has no name, and is free for any use.",
                    shown.ref.id.global ? "Global" : "Own", shown.ref.id.number, hexText(shown.ref.id.number),
                    shown.value, hexText(shown.value));
    if (const std::string meaning = info != nullptr ? meaningOf(program, info->role, shown.value) : "";
        !meaning.empty())
        text += ", which is " + meaning;
    if (shown.earlier) text += fmt::format("\nIt was {} at the stop before.", *shown.earlier);
    if (shown.origin) text += fmt::format("\n{}", explainOrigin(*shown.origin));
    showTooltip(shown.name, text + "\nClick the value to type an expression; right-click for more.");
}

void plotRegister(Debugger& debugger, const std::string& name, std::optional<int> watch) {
    debugger.plotWatch(watch ? *watch : debugger.watches().add(name), true);
}

void drawRegisterMenu(Context& context, const ShownRegister& shown) {
    const std::vector<Watch>& watches = context.view().watches;
    const auto found = std::ranges::find(watches, shown.name, &Watch::text);
    const std::optional<int> watch = found != watches.end() ? std::optional(found->id) : std::nullopt;
    if (menuItem("Who last wrote this?",
                 {.icon = icon::kHistory, .tip = "Goes back in time to that write"})) {
        sendChecked(context, [ref = shown.ref](Debugger& debugger) { return debugger.goToLastWrite(ref); });
    }
    if (menuItem("Break when it changes", {.icon = icon::kCircle, .tip = "Adds a watchpoint"})) {
        context.send([name = shown.name](Debugger& debugger) {
            debugger.breakpoints().add({.kind = BreakKind::Register, .registerName = name});
        });
        context.showPanel("breakpoints");
    }
    if (menuItem("Add a watch", {.icon = icon::kEye})) {
        if (!watch) context.send([name = shown.name](Debugger& debugger) { debugger.watches().add(name); });
        context.showPanel("watch");
    }
    if (menuItem("Plot in the timeline", {.icon = icon::kPlot})) {
        context.send([name = shown.name, watch](Debugger& debugger) { plotRegister(debugger, name, watch); });
        context.showPanel("timeline");
    }
    menuSeparator();
    if (menuItem("Copy the value", {.icon = icon::kCopy}))
        ImGui::SetClipboardText(std::to_string(shown.value).c_str());
}

void drawOrigin(Context& context, const ShownRegister& shown) {
    const Place place =
        shown.writtenAt != kNoAddress ? context.view().program().debug.placeOf(shown.writtenAt) : Place();
    if (place.line != 0) {
        const std::string where = placeText(context, place);
        if (link(fmt::format("line {}", lineOfPlace(where).substr(1)),
                 "The instruction at " + where + " wrote it", Font::Small))
            goToSource(context, place);
    } else if (shown.origin) {
        label(nameOf(*shown.origin),
              {shown.origin == Origin::Default ? Color::TextFaint : Color::TextDim, Font::Small});
    }
}

}  // namespace

void drawRegisterRow(Context& context, Table& table, hit::Register id, RegisterColumns columns) {
    const ShownRegister shown = readRegister(context.view(), id);
    table.row(id.number);
    if (shown.earlier) markRow(Color::Changed);
    if (tooltipWanted() && !ImGui::IsAnyItemActive()) showRegisterTooltip(context, shown);
    if (const Popup menu = rowMenu("Register menu")) drawRegisterMenu(context, shown);
    if (columns.number) {
        label(std::to_string(id.number), {Color::TextFaint, Font::MonoSmall, Align::Right});
        table.cell();
    }
    mono(shown.name, Color::Register);
    table.cell();
    const Color tint = shown.earlier                     ? Color::Changed
                       : shown.origin == Origin::Default ? Color::TextDim
                                                         : Color::Text;
    if (const auto typed = valueField("Value of " + shown.name, std::to_string(shown.value),
                                      {.font = Font::Mono, .tint = tint, .flat = true})) {
        sendChecked(context, [name = shown.name, text = *typed](Debugger& debugger) {
            return debugger.setRegister(name, text);
        });
    }
    if (columns.hex) {
        table.cell();
        label(firstThatFits({hexText(shown.value), ""}, freeRect().width(), Font::MonoSmall),
              {Color::TextFaint, Font::MonoSmall});
    }
    if (!columns.origin) return;
    table.cell();
    drawOrigin(context, shown);
}

}  // namespace trackside::ui
