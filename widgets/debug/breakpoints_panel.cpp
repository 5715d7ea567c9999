#include <fmt/core.h>

#include "core/base/strings.h"
#include "debugger/debugger.h"
#include "widgets/controls/table.h"
#include "widgets/controls/text_fitting.h"
#include "widgets/debug/breakpoint_form.h"
#include "widgets/debug/breakpoint_kinds.h"
#include "widgets/debug/breakpoint_mark.h"
#include "widgets/debug/panels.h"
#include "widgets/debug/parts.h"
#include "widgets/shell/context.h"
#include "widgets/shell/debugger_calls.h"

namespace trackside::ui {
namespace {

// In scaled units.
constexpr float kSwitchColumn = 16;
constexpr float kSymbolWidth = 18;
constexpr float kButtonsColumn = 36;

/// A breakpoint takes a line, and as many more as its conditions and its problem need.
struct BreakpointLine {
    enum class Kind { Subject, Conditions, Problem };

    const Breakpoint* breakpoint;
    Kind kind;
    std::string text;
};

void addOfKind(Context& context, BreakKind kind) {
    showBreakpointForm(
        context,
        {.title = "New breakpoint", .spec = {.kind = kind}, .accept = [&context](const BreakpointSpec& spec) {
             context.send([spec](Debugger& debugger) { debugger.breakpoints().add(spec); });
             context.showPanel("breakpoints");
         }});
}

void editInForm(Context& context, const Breakpoint& breakpoint) {
    showBreakpointForm(context, {.title = fmt::format("Breakpoint {}", breakpoint.id),
                                 .spec = breakpoint.spec,
                                 .focus = BreakpointForm::Field::Condition,
                                 .accept = [&context, id = breakpoint.id](const BreakpointSpec& spec) {
                                     context.send([id, spec](Debugger& debugger) {
                                         debugger.breakpoints().change(id, spec);
                                     });
                                 }});
}

void setEnabled(Debugger& debugger, int id, bool enabled) {
    const Breakpoint* breakpoint = debugger.breakpoints().find(id);
    if (breakpoint == nullptr) return;
    BreakpointSpec spec = breakpoint->spec;
    spec.enabled = enabled;
    debugger.breakpoints().change(id, std::move(spec));
}

void removeBreakpoint(const Context& context, int id) {
    context.send([id](Debugger& debugger) { debugger.breakpoints().remove(id); });
}

bool hasBreakpoints(Context& context) {
    return !context.view().breakpoints.empty();
}

bool anyEnabled(const View& view) {
    return std::ranges::any_of(view.breakpoints, [](const Breakpoint& each) { return each.spec.enabled; });
}

void switchAll(Context& context) {
    context.send([enabled = !anyEnabled(context.view())](Debugger& debugger) {
        for (const Breakpoint& each : debugger.breakpoints().list()) setEnabled(debugger, each.id, enabled);
    });
}

void askToRemoveAll(Context& context) {
    const auto removeAll = [&context] {
        context.send([](Debugger& debugger) {
            for (const Breakpoint& each : debugger.breakpoints().list())
                debugger.breakpoints().remove(each.id);
        });
    };
    context.ask({fmt::format("Remove {}?", counted(std::ssize(context.view().breakpoints), "breakpoint")),
                 "Their conditions and log messages go with them.",
                 {{"Remove", removeAll, ButtonKind::Danger}, {"Keep"}}});
}

void toggleStopsOnErrors(Context& context) {
    context.send(
        [stops = !context.view().stopsOnErrors](Debugger& debugger) { debugger.setStopsOnErrors(stops); });
}

std::string subjectText(const Context& context, const Breakpoint& breakpoint, float width) {
    const BreakpointSpec& spec = breakpoint.spec;
    if (spec.kind == BreakKind::Register)
        return firstThatFits({spec.registerName + " changes", spec.registerName}, width, Font::Body);
    if (spec.kind != BreakKind::Code) return std::string(lookOf(spec.kind).title);
    std::string asked = toString(spec.location);
    if (breakpoint.place.line == 0) return asked;
    const std::string place = placeText(context, breakpoint.place);
    if (spec.location.line == 0)
        return firstThatFits({fmt::format("{} ({})", place, asked), asked}, width, Font::Body);
    return firstThatFits({place, fmt::format("line {}", lineOfPlace(place).substr(1))}, width, Font::Body);
}

std::string conditionsText(const BreakpointSpec& spec) {
    const std::string player = spec.player != 0 ? std::to_string(spec.player) : "";
    const std::pair<std::string_view, std::string_view> parts[] = {{"if", spec.condition},
                                                                   {"hits", spec.hitCondition},
                                                                   {"logs", spec.logMessage},
                                                                   {"track", spec.track},
                                                                   {"player", player}};
    std::string text;
    for (const auto& [word, value] : parts) {
        if (!value.empty()) text += fmt::format("{}{} {}", text.empty() ? "" : " · ", word, value);
    }
    return text;
}

std::vector<BreakpointLine> breakpointLines(const View& view, float width) {
    using Kind = BreakpointLine::Kind;
    std::vector<BreakpointLine> lines;
    for (const Breakpoint& each : view.breakpoints) {
        const auto addWrapped = [&](Kind kind, const std::string& text, Font font) {
            for (const std::string_view line : wrapLines(text, width, font))
                lines.push_back({&each, kind, std::string(line)});
        };
        lines.push_back({&each, Kind::Subject});
        addWrapped(Kind::Conditions, conditionsText(each.spec), Font::MonoSmall);
        if (!each.problem.empty())
            addWrapped(Kind::Problem, fmt::format("{} {}", icon::kWarning, each.problem), Font::Small);
    }
    return lines;
}

void drawSymbol(const Breakpoint& breakpoint, const Rect& cell) {
    const BreakpointSpec& spec = breakpoint.spec;
    if (spec.kind != BreakKind::Code) {
        return drawText(cell, lookOf(spec.kind).icon,
                        {spec.enabled ? Color::Breakpoint : Color::TextFaint, Font::Small});
    }
    paintBreakpoint(markOf(breakpoint), {cell.min.x + px(kBreakpointRadius + 1), cell.centre().y});
}

void drawSubject(Context& context, Table& table, const Breakpoint& breakpoint) {
    const BreakpointSpec& spec = breakpoint.spec;
    if (bool enabled = spec.enabled; checkbox(fmt::format("Breakpoint {} is on", breakpoint.id), enabled)) {
        context.send(
            [id = breakpoint.id, enabled](Debugger& debugger) { setEnabled(debugger, id, enabled); });
    }
    table.cell();
    Rect cell = cellLine();
    drawSymbol(breakpoint, cell.cutLeft(px(kSymbolWidth)));
    if (breakpoint.hits > 0) {
        const std::string hits = fmt::format("{}×", breakpoint.hits);
        drawText(cell.cutRight(textWidth(hits, Font::MonoSmall) + px(4)), hits,
                 {Color::TextDim, Font::MonoSmall, Align::Right});
    }
    drawText(cell, subjectText(context, breakpoint, cell.width()),
             {spec.enabled ? Color::Text : Color::TextFaint});
    table.cell();
    if (iconButton(icon::kEdit, "Edit the breakpoint", {.size = lineHeight()}))
        editInForm(context, breakpoint);
    ImGui::SameLine(0, px(4));
    if (iconButton(icon::kClose, "Remove the breakpoint", {.size = lineHeight()}))
        removeBreakpoint(context, breakpoint.id);
}

/// It runs on under the columns to its right.
void drawUnderSubject(Table& table, const Rect& row, std::string_view text, const TextStyle& style) {
    table.cell();
    const Rect room{{ImGui::GetCursorScreenPos().x + px(kSymbolWidth), row.min.y}, row.max};
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.PushClipRect({room.min.x, list.GetClipRectMin().y}, {room.max.x, list.GetClipRectMax().y});
    drawText(room, text, style);
    list.PopClipRect();
}

void drawBreakpointLine(Context& context, Table& table, int index, const BreakpointLine& line) {
    const Breakpoint& breakpoint = *line.breakpoint;
    const std::optional<Stop>& stop = context.view().stop;
    const RowResult row = table.row(index);
    const Rect rect = itemRect();
    ImGui::TableSetBgColor(ImGuiTableBgTarget_RowBg0, color(Color::Panel));
    if (stop && stop->breakpoint == breakpoint.id) markRow(Color::Current);
    if (row.clicked && breakpoint.place.line != 0) goToSource(context, breakpoint.place);
    if (row.doubleClicked) editInForm(context, breakpoint);
    if (rect.max.x - ImGui::GetMousePos().x > px(48) && ImGui::GetMousePos().x - rect.min.x > px(28) &&
        tooltipWanted()) {
        showTooltip(fmt::format("Breakpoint {} {}", breakpoint.id, describe(breakpoint)),
                    breakpoint.problem.empty()
                        ? fmt::format("{}. {} so far.", lookOf(breakpoint.spec.kind).tip,
                                      counted(breakpoint.hits, "hit"))
                        : breakpoint.problem);
    }
    if (line.kind == BreakpointLine::Kind::Subject) return drawSubject(context, table, breakpoint);
    drawUnderSubject(table, rect, line.text,
                     line.kind == BreakpointLine::Kind::Problem ? TextStyle{Color::Warning, Font::Small}
                                                                : TextStyle{Color::TextDim, Font::MonoSmall});
}

void drawBreakpointsBar(Context& context) {
    const PanelBar bar;
    const bool adds = button("Add", {.icon = icon::kPlus, .tip = "A breakpoint of any kind"});
    if (const Popup menu{"Kinds", adds, ImVec2(itemRect().min.x, itemRect().max.y + px(2))}) {
        for (const BreakKindLook& look : kBreakKindLooks) {
            if (menuItem(look.title, {.icon = look.icon, .tip = look.tip})) addOfKind(context, look.kind);
        }
    }
    ImGui::SameLine();
    if (bool stops = context.view().stopsOnErrors;
        toggle("Stop on errors", stops, "If off, a track that fails is only killed and logged"))
        toggleStopsOnErrors(context);
    const float width = 2 * ImGui::GetFrameHeight();
    if (itemRect().max.x + px(kGap) + width > freeRect().max.x) return;
    sameLineAtRight(width);
    commandButton(context, "breakpoints.switch_all");
    ImGui::SameLine(0, 0);
    commandButton(context, "breakpoints.remove_all");
}

class BreakpointsPanel : public Panel {
public:
    void draw(Context& context) override {
        drawBreakpointsBar(context);
        const float room = freeRect().width() - px(kSwitchColumn + kSymbolWidth + 4 * kGap) -
                           ImGui::GetStyle().ScrollbarSize;
        const std::vector<BreakpointLine> lines = breakpointLines(context.view(), room);
        if (lines.empty())
            return emptyState(icon::kCircle, "No breakpoints",
                              "Click in the editor's gutter or press F9. Add has the other kinds.");
        if (Table table{"Breakpoints", {{.width = kSwitchColumn}, {}, {.width = kButtonsColumn}}}) {
            table.visibleRows(static_cast<int>(lines.size()),
                              [&](int index) { drawBreakpointLine(context, table, index, lines[index]); });
        }
    }

    std::string badge(Context& context) override {
        return hasBreakpoints(context) ? std::to_string(context.view().breakpoints.size()) : "";
    }

    void addCommands(Commands& commands) override {
        const auto add = [&](Command command) {
            command.menu = Menu::Run;
            command.group = kDebugMenuGroup;
            commands.add(std::move(command));
        };
        add({.id = "breakpoints.add",
             .title = "New breakpoint…",
             .icon = icon::kPlus,
             .help =
                 "At a place, or on a change of a register, a note, a steal, a refusal, an error or a start",
             .run = [](Context& context) { addOfKind(context, BreakKind::Code); }});
        add({.id = "breakpoints.switch_all",
             .title = "Switch all breakpoints on or off",
             .icon = icon::kBan,
             .run = switchAll,
             .enabled = hasBreakpoints});
        add({.id = "breakpoints.remove_all",
             .title = "Remove all breakpoints",
             .icon = icon::kTrash,
             .run = askToRemoveAll,
             .enabled = hasBreakpoints});
        add({.id = "breakpoints.stop_on_errors",
             .title = "Stop on track errors",
             .run = toggleStopsOnErrors,
             .checked = [](Context& context) { return context.view().stopsOnErrors; }});
    }
};

}  // namespace

std::unique_ptr<Panel> makeBreakpointsPanel() {
    return std::make_unique<BreakpointsPanel>();
}

}  // namespace trackside::ui
