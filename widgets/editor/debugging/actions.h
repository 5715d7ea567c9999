#pragma once

#include "debugger/breakpoints/breakpoint.h"
#include "widgets/editor/text/document.h"

namespace trackside::ui {
class Context;
}

// What the gutter and its keys ask of the debugger. Lines are the document's, and count from 0.
namespace trackside::editor {

void toggleBreakpoint(ui::Context& context, const Document& document, int line);
/// Switches the line's breakpoints on or off.
void toggleEnabled(ui::Context& context, const Document& document, int line);
/// `spec` needs no location.
void addBreakpoint(ui::Context& context, const Document& document, int line, BreakpointSpec spec);
void changeBreakpoint(ui::Context& context, int id, BreakpointSpec spec);
void setNextInstruction(ui::Context& context, const Document& document, int line);

}  // namespace trackside::editor
