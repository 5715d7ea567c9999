#include "widgets/editor/view/breakpoint_menu.h"

#include <utility>

#include "widgets/controls/menus.h"
#include "widgets/editor/debugging/actions.h"
#include "widgets/editor/debugging/marks.h"
#include "widgets/shell/context.h"
#include "widgets/text/editing.h"
#include "widgets/theme/icons.h"

namespace trackside::editor {

void BreakpointMenu::open(int line) {
    line_ = line;
    opens_ = true;
}

void BreakpointMenu::draw(ui::Context& context, Document& document) {
    const ui::Popup menu("Gutter menu", std::exchange(opens_, false));
    if (!menu) return;
    const std::vector<const Breakpoint*> present = breakpointsOn(context, document, line_);
    if (ui::menuItem(present.empty() ? "Add a breakpoint" : "Remove the breakpoint",
                     {.icon = present.empty() ? ui::icon::kCircle : ui::icon::kTrash, .keys = "F9"})) {
        toggleBreakpoint(context, document, line_);
    }
    if (!present.empty() && ui::menuItem(present.back()->spec.enabled ? "Switch it off" : "Switch it on",
                                         {.icon = ui::icon::kBan})) {
        toggleEnabled(context, document, line_);
    }
    using Field = ui::BreakpointForm::Field;
    if (ui::menuItem("Condition…")) editBreakpoint(context, document, line_, Field::Condition);
    if (ui::menuItem("Hit count…")) editBreakpoint(context, document, line_, Field::HitCount);
    if (ui::menuItem("Log message…")) editBreakpoint(context, document, line_, Field::LogMessage);
    ui::menuSeparator();
    // These commands act at the cursor.
    if (ImGui::IsWindowAppearing() && document.cursor().line != line_) moveCursor(document, {line_, 0});
    for (const char* id : {"run.from_cursor", "run.to_cursor", "debug.set_next"})
        commandMenuItem(context, id);
}

}  // namespace trackside::editor
