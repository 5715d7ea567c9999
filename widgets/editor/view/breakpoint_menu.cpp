#include "widgets/editor/view/breakpoint_menu.h"

#include <fmt/core.h>

#include <utility>

#include "core/base/strings.h"
#include "debugger/expressions/expression.h"
#include "debugger/view.h"
#include "widgets/controls/fields.h"
#include "widgets/controls/menus.h"
#include "widgets/editor/debugging/actions.h"
#include "widgets/editor/debugging/marks.h"
#include "widgets/editor/text/editing.h"
#include "widgets/shell/context.h"
#include "widgets/theme/icons.h"

namespace trackside::editor {
namespace {

constexpr float kBreakpointFormWidth = 340;

struct FormField {
    BreakpointMenu::Field field;
    std::string BreakpointSpec::*member;
    std::string_view title;
    std::string_view hint;
};

constexpr FormField kFormFields[] = {
    {BreakpointMenu::Field::Condition, &BreakpointSpec::condition, "Condition", "Stops only if true, such as v1 > 2"},
    {BreakpointMenu::Field::HitCount, &BreakpointSpec::hitCondition, "Hit count", "5 from the fifth on, == 5 only then, % 5 every fifth"},
    {BreakpointMenu::Field::LogMessage, &BreakpointSpec::logMessage, "Log message", "Printed in place of a stop, such as vol is {vol}"},
};

}  // namespace

void BreakpointMenu::open(int line) {
    line_ = line;
    opensMenu_ = true;
}

void BreakpointMenu::openForm(ui::Context& context, const Document& document, int line, Field focus) {
    const std::vector<const Breakpoint*> present = breakpointsOn(context, document, line);
    editedId_ = present.empty() ? std::nullopt : std::optional(present.back()->id);
    spec_ = present.empty() ? BreakpointSpec() : present.back()->spec;
    line_ = line;
    focus_ = focus;
    opensForm_ = true;
}

void BreakpointMenu::draw(ui::Context& context, Document& document, const Viewport& viewport) {
    if (const ui::Popup menu{"Gutter menu", std::exchange(opensMenu_, false)}) drawMenu(context, document);
    const ImVec2 corner(viewport.area.min.x, std::clamp(viewport.yOf(line_ + 1), viewport.area.min.y, viewport.area.max.y));
    if (const ui::Popup form{"Breakpoint form", std::exchange(opensForm_, false), corner}) drawForm(context, document);
}

void BreakpointMenu::drawMenu(ui::Context& context, Document& document) {
    const std::vector<const Breakpoint*> present = breakpointsOn(context, document, line_);
    if (ui::menuItem(present.empty() ? "Add a breakpoint" : "Remove the breakpoint",
                     {.icon = present.empty() ? ui::icon::kCircle : ui::icon::kTrash, .keys = "F9"})) {
        toggleBreakpoint(context, document, line_);
    }
    if (!present.empty() && ui::menuItem(present.back()->spec.enabled ? "Switch it off" : "Switch it on", {.icon = ui::icon::kBan})) {
        toggleEnabled(context, document, line_);
    }
    for (const FormField& field : kFormFields) {
        if (ui::menuItem(fmt::format("{}…", field.title))) openForm(context, document, line_, field.field);
    }
    ui::menuSeparator();
    // These commands act at the cursor.
    if (ImGui::IsWindowAppearing() && document.cursor().line != line_) moveCursor(document, {line_, 0});
    for (const char* id : {"run.from_cursor", "run.to_cursor", "debug.set_next"}) commandMenuItem(context, id);
}

std::string BreakpointMenu::faultInForm(ui::Context& context, const Document& document) const {
    if (const Result<bool> counts = passesHitCondition(spec_.hitCondition, 1); !counts) return counts.error().message;
    if (trim(spec_.condition).empty() || !context.documents().fileIndex(document)) return {};
    const Result<Expression> condition = Expression::compile(spec_.condition, context.view().program());
    return condition ? "" : condition.error().message;
}

void BreakpointMenu::drawForm(ui::Context& context, const Document& document) {
    const float width = ui::px(kBreakpointFormWidth);
    const bool appearing = ImGui::IsWindowAppearing();
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, ui::px(ui::kGap, 4));
    ui::label(fmt::format("Breakpoint on line {}", line_ + 1), {ui::Color::Text, ui::Font::Bold});
    bool submitted = false;
    for (const FormField& field : kFormFields) {
        ImGui::Dummy({width, lineHeight(ui::Font::Small)});
        drawText(ui::itemRect(), field.title, {ui::Color::TextDim, ui::Font::Small});
        submitted |= ui::textField(field.title, spec_.*field.member, {.hint = field.hint, .width = width, .font = ui::Font::Mono,
                                    .focus = appearing && field.field == focus_, .keepFocus = true}).submitted;
    }
    const std::string fault = faultInForm(context, document);
    if (!fault.empty()) ui::paragraph(fault, {ui::Color::Error, ui::Font::Small});
    submitted |= ui::button(editedId_ ? "Apply" : "Add", {.kind = ui::ButtonKind::Primary, .enabled = fault.empty()});
    ImGui::SameLine();
    if (ui::button("Cancel") || (submitted && fault.empty())) ImGui::CloseCurrentPopup();
    ImGui::PopStyleVar();
    if (!submitted || !fault.empty()) return;
    if (editedId_) return changeBreakpoint(context, *editedId_, spec_);
    addBreakpoint(context, document, line_, spec_);
}

}  // namespace trackside::editor
