#include <fmt/core.h>

#include <algorithm>

#include "core/base/strings.h"
#include "debugger/debugger.h"
#include "widgets/controls/fields.h"
#include "widgets/controls/table.h"
#include "widgets/debug/panels.h"
#include "widgets/debug/parts.h"
#include "widgets/shell/context.h"
#include "widgets/theme/icons.h"

namespace trackside::ui {
namespace {

void removeWatch(const Context& context, int id) {
    context.send([id](Debugger& debugger) { debugger.watches().remove(id); });
}

void changeWatch(const Context& context, const Watch& watch, std::string_view text) {
    if (text.empty()) return removeWatch(context, watch.id);
    context.send([id = watch.id, plotted = watch.plotted, text = std::string(text)](Debugger& debugger) {
        debugger.watches().change(id, text);
        if (plotted) debugger.plotWatch(id, true);
    });
}

void drawWatchValue(const View& view, const Watch& watch) {
    if (!watch.value) {
        // Without a player most good watches have no value either, which is no cause for alarm.
        const bool wrong =
            view.selectedPlayer() != nullptr || !Expression::compile(watch.text, view.program());
        return paragraph(watch.problem, {wrong ? Color::Error : Color::TextFaint, Font::Small});
    }
    const std::string hex = hexText(*watch.value);
    mono(std::to_string(*watch.value), watch.changed ? Color::Changed : Color::Text);
    tooltip(watch.text, fmt::format("{} ({}), in the selected player.{}", *watch.value, hex,
                                    watch.changed ? " It has changed since the stop before." : ""));
    if (itemRect().max.x + px(kPadding) + textWidth(hex, Font::MonoSmall) > freeRect().max.x) return;
    ImGui::SameLine();
    label(hex, {Color::TextFaint, Font::MonoSmall, Align::Right});
}

void drawWatchRow(Context& context, Table& table, const Watch& watch) {
    table.row(watch.id);
    if (watch.changed) markRow(Color::Changed);
    const Tint tint = watch.plotted ? hueOf(watch.text) : color(Color::Text);
    if (const auto typed =
            valueField("Watch " + watch.text, watch.text, {.font = Font::Mono, .tint = tint, .flat = true}))
        changeWatch(context, watch, trim(*typed));
    table.cell();
    drawWatchValue(context.view(), watch);
    table.cell();
    const IconButtonOptions plot{
        .tip = "Draws it over time in the timeline, for the player that is selected now",
        .on = watch.plotted,
        .size = lineHeight()};
    if (iconButton(icon::kPlot, "Plot", plot)) {
        context.send([id = watch.id, plotted = !watch.plotted](Debugger& debugger) {
            debugger.plotWatch(id, plotted);
        });
        if (!watch.plotted) context.showPanel("timeline");
    }
    ImGui::SameLine(0, px(4));
    if (iconButton(icon::kClose, "Remove the watch", {.size = lineHeight()})) removeWatch(context, watch.id);
}

/// Of the room for expressions and values: what the longest expression needs, if the values can spare it.
float expressionShare(const std::vector<Watch>& watches, float width) {
    constexpr float kWidthOfProblem = 72;
    float expressions = 0;
    float values = 0;
    for (const Watch& watch : watches) {
        expressions = std::max(expressions, textWidth(watch.text, Font::Mono));
        values = std::max(
            values, watch.value ? textWidth(std::to_string(*watch.value), Font::Mono) : px(kWidthOfProblem));
    }
    return std::clamp(std::min(expressions + px(kPadding), width - values) / width, 0.4F, 0.8F);
}

class WatchPanel : public Panel {
public:
    void draw(Context& context) override {
        drawAddField(context);
        const std::vector<Watch>& watches = context.view().watches;
        if (watches.empty())
            return emptyState(icon::kEye, "No watches",
                              "Type an expression above, such as vol / 4 or gen[0].priority.");
        constexpr float kButtonsWidth = 36;
        const float share = expressionShare(
            watches, freeRect().width() - px(kButtonsWidth + 6 * kGap) - ImGui::GetStyle().ScrollbarSize);
        if (Table table{"Watches", {{.share = share}, {.share = 1 - share}, {.width = kButtonsWidth}}}) {
            for (const Watch& watch : watches) drawWatchRow(context, table, watch);
        }
    }

    void addCommands(Commands& commands) override {
        commands.add({.id = "watch.add",
                      .title = "Add a watch",
                      .menu = Menu::Run,
                      .group = kDebugMenuGroup,
                      .icon = icon::kEye,
                      .help = "Shows the value of an expression at every stop",
                      .run = [this](Context& context) {
                          context.focusPanel("watch");
                          takesKeyboard_ = true;
                      }});
    }

private:
    void drawAddField(const Context& context) {
        const PanelBar bar;
        const FieldOptions options{
            .hint = "Add an expression",
            .icon = icon::kPlus,
            .tip = "C's integer expressions, over registers, symbols, time, gen[N] and osc[N]",
            .font = Font::Mono,
            .focus = std::exchange(takesKeyboard_, false),
            .keepFocus = true};
        if (!textField("New watch", typed_, options).submitted || trim(typed_).empty()) return;
        context.send(
            [text = std::string(trim(typed_))](Debugger& debugger) { debugger.watches().add(text); });
        typed_.clear();
    }

    std::string typed_;
    bool takesKeyboard_ = false;
};

}  // namespace

std::unique_ptr<Panel> makeWatchPanel() {
    return std::make_unique<WatchPanel>();
}

}  // namespace trackside::ui
