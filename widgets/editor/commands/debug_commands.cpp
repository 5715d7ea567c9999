#include "debugger/view.h"
#include "widgets/editor/commands/commands.h"
#include "widgets/editor/debugging/actions.h"
#include "widgets/editor/debugging/marks.h"
#include "widgets/theme/icons.h"

namespace trackside::editor {
namespace {

bool showsCode(ui::Context& context) {
    return hasDocument(context) && holdsCode(activeDocument(context));
}

std::function<void(ui::Context&)> atCursor(void (*action)(ui::Context&, const Document&, int)) {
    return [action](ui::Context& context) {
        action(context, activeDocument(context), activeDocument(context).cursor().line);
    };
}

bool canSetNext(ui::Context& context) {
    const Player* player = context.view().selectedPlayer();
    return showsCode(context) && context.view().state == RunState::Paused && player != nullptr &&
           context.documents().fileIndex(activeDocument(context));
}

}  // namespace

void addDebugCommands(ui::Commands& commands) {
    using ui::Context, ui::Key, ui::Menu;
    constexpr int kGroup = 6;
    commands.add({.id = "debug.toggle_breakpoint",
                  .title = "Toggle breakpoint",
                  .menu = Menu::Run,
                  .group = kGroup,
                  .icon = ui::icon::kCircle,
                  .keys = {{Key::F9}},
                  .run = atCursor(toggleBreakpoint),
                  .enabled = showsCode});
    commands.add({.id = "debug.enable_breakpoint",
                  .title = "Switch breakpoint on or off",
                  .menu = Menu::Run,
                  .group = kGroup,
                  .keys = {{Key::F9, ui::kCtrl}},
                  .run = atCursor(toggleEnabled),
                  .enabled = [](Context& c) {
                      return showsCode(c) &&
                             !breakpointsOn(c, activeDocument(c), activeDocument(c).cursor().line).empty();
                  }});
    commands.add({.id = "debug.edit_breakpoint",
                  .title = "Edit breakpoint…",
                  .menu = Menu::Run,
                  .group = kGroup,
                  .keys = {{Key::F9, ui::kShift}},
                  .help = "Gives the breakpoint on this line a condition, a hit count or a log message",
                  .run = atCursor([](Context& c, const Document& document, int line) {
                      editBreakpoint(c, document, line, ui::BreakpointForm::Field::Condition);
                  }),
                  .enabled = showsCode});
    commands.add({.id = "debug.set_next",
                  .title = "Set next instruction",
                  .menu = Menu::Run,
                  .group = kGroup,
                  .icon = ui::icon::kRight,
                  .keys = {{Key::F10, ui::kCtrl | ui::kShift}},
                  .help = "Moves the selected player to the cursor's line, running nothing",
                  .run = atCursor(setNextInstruction),
                  .enabled = canSetNext});
    commands.add({.id = "view.run_counts",
                  .title = "Run counts",
                  .menu = Menu::View,
                  .group = 4,
                  .help = "Shows beside each line how often it has run, and dims code that has not",
                  .run = [](Context& c) { setShowsRunCounts(c, !showsRunCounts(c)); },
                  .checked = showsRunCounts});
}

}  // namespace trackside::editor
