#include "widgets/editor/debugging/actions.h"

#include <utility>

#include "debugger/debugger.h"
#include "widgets/editor/debugging/marks.h"
#include "widgets/shell/context.h"

namespace trackside::editor {
namespace {

/// The debugger knows only built text, so a line that has been typed since is built first.
void sendAtLine(ui::Context& context, const Document& document, int line,
                std::function<void(Debugger&, const Location&)> command) {
    const auto send = [&context, path = document.path(), line, command = std::move(command)] {
        const Document* open = context.documents().find(path);
        const std::optional<int> built =
            open != nullptr ? context.documents().builtLine(*open, line + 1) : std::nullopt;
        if (built)
            context.send([command, location = Location{path, *built}](Debugger& debugger) {
                command(debugger, location);
            });
    };
    if (context.documents().builtLine(document, line + 1)) return send();
    context.whenBuilt(send);
}

void addBreakpoint(ui::Context& context, const Document& document, int line, BreakpointSpec spec) {
    sendAtLine(context, document, line,
               [spec = std::move(spec)](Debugger& debugger, const Location& location) {
                   BreakpointSpec placed = spec;
                   placed.location = location;
                   debugger.breakpoints().add(std::move(placed));
               });
}

void changeBreakpoint(ui::Context& context, int id, BreakpointSpec spec) {
    context.send([id, spec = std::move(spec)](Debugger& debugger) {
        const Breakpoint* present = debugger.breakpoints().find(id);
        if (present == nullptr) return;
        BreakpointSpec changed = spec;
        changed.location = present->spec.location;
        debugger.breakpoints().change(id, std::move(changed));
    });
}

}  // namespace

void toggleBreakpoint(ui::Context& context, const Document& document, int line) {
    std::vector<int> shown;
    for (const Breakpoint* breakpoint : breakpointsOn(context, document, line))
        shown.push_back(breakpoint->id);
    sendAtLine(context, document, line, [shown](Debugger& debugger, const Location& location) {
        // What is shown may have come from a line that is gone, or may itself be gone by now.
        bool removed = false;
        for (const int id : shown) removed |= debugger.breakpoints().remove(id);
        if (!removed) debugger.toggleBreakpoint(location);
    });
}

void toggleEnabled(ui::Context& context, const Document& document, int line) {
    const std::vector<const Breakpoint*> shown = breakpointsOn(context, document, line);
    for (const Breakpoint* breakpoint : shown) {
        BreakpointSpec spec = breakpoint->spec;
        spec.enabled = !shown.back()->spec.enabled;
        changeBreakpoint(context, breakpoint->id, std::move(spec));
    }
}

void editBreakpoint(ui::Context& context, const Document& document, int line,
                    ui::BreakpointForm::Field focus) {
    const std::vector<const Breakpoint*> present = breakpointsOn(context, document, line);
    const int id = present.empty() ? 0 : present.back()->id;
    const auto accept = [&context, id, path = document.path(), line](const BreakpointSpec& spec) {
        if (id != 0) return changeBreakpoint(context, id, spec);
        if (const Document* open = context.documents().find(path)) addBreakpoint(context, *open, line, spec);
    };
    showBreakpointForm(context, {.title = "Breakpoint on line " + std::to_string(line + 1),
                                 .spec = present.empty() ? BreakpointSpec() : present.back()->spec,
                                 .placed = true,
                                 .focus = focus,
                                 .accept = accept});
}

void setNextInstruction(ui::Context& context, const Document& document, int line) {
    sendAtLine(context, document, line, [](Debugger& debugger, const Location& location) {
        debugger.report(debugger.setNextInstruction(location));
    });
}

}  // namespace trackside::editor
