#pragma once

#include "widgets/debug/breakpoint_form.h"
#include "widgets/text/document.h"

namespace trackside::ui {
class Context;
}

// What the gutter and its keys ask of the debugger. Lines are the document's, and count from 0.
namespace trackside::editor {

void toggleBreakpoint(ui::Context& context, const Document& document, int line);
/// Switches the line's breakpoints on or off.
void toggleEnabled(ui::Context& context, const Document& document, int line);
/// Opens the form for the line's breakpoint, or for a new one there.
void editBreakpoint(ui::Context& context, const Document& document, int line,
                    ui::BreakpointForm::Field focus);
void setNextInstruction(ui::Context& context, const Document& document, int line);

}  // namespace trackside::editor
