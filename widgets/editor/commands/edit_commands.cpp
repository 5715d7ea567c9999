#include <algorithm>
#include <utility>

#include "widgets/editor/commands/commands.h"
#include "widgets/theme/icons.h"

namespace trackside::editor {
namespace {

using ui::Context;
using ui::kAlt;
using ui::kCtrl;
using ui::Key;
using ui::kShift;
using ui::Menu;

/// Its keys work while the text has the keyboard; other panels may use them for their own. From the menu
/// it does what its key would do in the panel that has the focus.
void addTextCommand(ui::Commands& commands, ui::Command command, std::function<void(Document&)> action) {
    command.menu = Menu::Edit;
    command.panel = ui::kEditorPanel;
    command.run = [action = std::move(action), keys = command.keys](Context& context) {
        const ui::Command* focused =
            keys.empty() ? nullptr : context.commands().forChord(keys.front(), context.focusedPanel());
        if (focused && !focused->panel.empty() && focused->panel != ui::kEditorPanel)
            return context.run(focused->id);
        action(activeDocument(context));
    };
    if (!command.enabled) command.enabled = hasEditableDocument;
    commands.add(std::move(command));
}

void addHistoryCommands(ui::Commands& commands) {
    commands.add({.id = "edit.undo",
                  .title = "Undo",
                  .menu = Menu::Edit,
                  .icon = ui::icon::kUndo,
                  .keys = {{Key::Z, kCtrl}},
                  .run = [](Context& c) { c.documents().undo(); },
                  .enabled = [](Context& c) { return c.documents().canUndo(); }});
    commands.add({.id = "edit.redo",
                  .title = "Redo",
                  .menu = Menu::Edit,
                  .icon = ui::icon::kRepeat,
                  .keys = {{Key::Z, kCtrl | kShift}, {Key::Y, kCtrl}},
                  .run = [](Context& c) { c.documents().redo(); },
                  .enabled = [](Context& c) { return c.documents().canRedo(); }});
}

void addClipboardCommands(ui::Commands& commands) {
    // A line that was copied with nothing selected is pasted as a line.
    const auto copiedLine = std::make_shared<std::string>();
    const auto copy = [copiedLine](const Document& document) {
        const std::string text = textToCopy(document);
        *copiedLine = document.selection().empty() ? text : "";
        ImGui::SetClipboardText(text.c_str());
    };
    addTextCommand(commands,
                   {.id = "edit.cut",
                    .title = "Cut",
                    .group = 1,
                    .icon = ui::icon::kCut,
                    .keys = {{Key::X, kCtrl}, {Key::Delete, kShift}}},
                   [copy](Document& document) {
                       copy(document);
                       eraseCopied(document);
                   });
    addTextCommand(commands,
                   {.id = "edit.copy",
                    .title = "Copy",
                    .group = 1,
                    .icon = ui::icon::kCopy,
                    .keys = {{Key::C, kCtrl}, {Key::Insert, kCtrl}},
                    .enabled = hasDocument},
                   copy);
    addTextCommand(
        commands,
        {.id = "edit.paste", .title = "Paste", .group = 1, .keys = {{Key::V, kCtrl}, {Key::Insert, kShift}}},
        [copiedLine](Document& document) {
            const char* text = ImGui::GetClipboardText();
            if (text != nullptr && *text != '\0') paste(document, text, *copiedLine == text);
        });
    addTextCommand(commands,
                   {.id = "edit.select_all",
                    .title = "Select all",
                    .group = 1,
                    .keys = {{Key::A, kCtrl}},
                    .enabled = hasDocument},
                   [](Document& document) {
                       document.select({document.buffer().end(), {}});
                   });
    commands.add({.id = "file.copy_path",
                  .title = "Copy the file's path",
                  .icon = ui::icon::kCopy,
                  .run = [](Context& c) { ImGui::SetClipboardText(activeDocument(c).path().c_str()); },
                  .enabled = hasDocument});
}

void addLineCommands(ui::Commands& commands) {
    addTextCommand(commands,
                   {.id = "edit.comment",
                    .title = "Toggle comment",
                    .group = 3,
                    .keys = {{Key::Slash, kCtrl}, {Key::Semicolon, kCtrl}}},
                   [](Document& document) { toggleComment(document, kCommentMarker); });
    addTextCommand(
        commands,
        {.id = "edit.duplicate_lines", .title = "Duplicate lines", .group = 3, .keys = {{Key::D, kCtrl}}},
        duplicateLines);
    addTextCommand(
        commands,
        {.id = "edit.delete_lines", .title = "Delete lines", .group = 3, .keys = {{Key::K, kCtrl | kShift}}},
        deleteLines);
    addTextCommand(commands,
                   {.id = "edit.move_up", .title = "Move lines up", .group = 3, .keys = {{Key::Up, kAlt}}},
                   [](Document& document) { moveLines(document, Direction::Backward); });
    addTextCommand(
        commands,
        {.id = "edit.move_down", .title = "Move lines down", .group = 3, .keys = {{Key::Down, kAlt}}},
        [](Document& document) { moveLines(document, Direction::Forward); });
}

void addFindCommands(ui::Commands& commands, EditorPanel& panel) {
    const auto opener = [&panel](bool withReplace) {
        return [&panel, withReplace](Context& context) {
            context.focusPanel(ui::kEditorPanel);
            panel.findBar().open(activeDocument(context), withReplace);
        };
    };
    const auto stepper = [&panel](Direction direction) {
        return [&panel, direction](Context& context) {
            panel.findBar().step(activeDocument(context), direction);
        };
    };
    commands.add({.id = "edit.find",
                  .title = "Find…",
                  .menu = Menu::Edit,
                  .group = 2,
                  .icon = ui::icon::kSearch,
                  .keys = {{Key::F, kCtrl}},
                  .run = opener(false),
                  .enabled = hasDocument});
    commands.add({.id = "edit.replace",
                  .title = "Replace…",
                  .menu = Menu::Edit,
                  .group = 2,
                  .keys = {{Key::H, kCtrl}},
                  .run = opener(true),
                  .enabled = hasEditableDocument});
    commands.add({.id = "edit.find_next",
                  .title = "Find next",
                  .menu = Menu::Edit,
                  .group = 2,
                  .keys = {{Key::F3}},
                  .run = stepper(Direction::Forward),
                  .enabled = hasDocument});
    commands.add({.id = "edit.find_previous",
                  .title = "Find previous",
                  .menu = Menu::Edit,
                  .group = 2,
                  .keys = {{Key::F3, kShift}},
                  .run = stepper(Direction::Backward),
                  .enabled = hasDocument});
}

/// The one on the cursor's line that lies nearest to it.
const Diagnostic* fixAtCursor(Context& context) {
    if (!hasEditableDocument(context)) return nullptr;
    const Place cursor = activeDocument(context).placeOfCursor();
    const Diagnostic* nearest = nullptr;
    for (const Diagnostic& problem : context.documents().diagnostics()) {
        if (!problem.fix || problem.place.line != cursor.line || problem.place.file != cursor.file) continue;
        if (nearest == nullptr ||
            (problem.place.column <= cursor.column && problem.place.column > nearest->place.column))
            nearest = &problem;
    }
    return nearest;
}

void addHelperCommands(ui::Commands& commands, EditorPanel& panel) {
    commands.add({.id = "edit.complete",
                  .title = "Suggest",
                  .menu = Menu::Edit,
                  .group = 4,
                  .keys = {{Key::Space, kCtrl}},
                  .panel = std::string(ui::kEditorPanel),
                  .help = "Lists the words that can stand at the cursor",
                  .run =
                      [&panel](Context& c) {
                          c.focusPanel(ui::kEditorPanel);
                          panel.symbols(c);
                          panel.view(c).suggest(c.documents(), activeDocument(c), true);
                      },
                  .enabled = hasEditableDocument});
    commands.add({.id = "edit.fix",
                  .title = "Fix the problem on this line",
                  .menu = Menu::Edit,
                  .group = 4,
                  .icon = ui::icon::kIdea,
                  .keys = {{Key::Period, kCtrl}},
                  .run =
                      [](Context& c) {
                          const Diagnostic& problem = *fixAtCursor(c);
                          const Status fixed = c.documents().applyFix(problem);
                          c.notify(fixed ? problem.fix->title : fixed.error().message);
                      },
                  .enabled = [](Context& c) { return fixAtCursor(c) != nullptr; }});
}

}  // namespace

void addEditCommands(ui::Commands& commands, EditorPanel& panel) {
    addHistoryCommands(commands);
    addClipboardCommands(commands);
    addFindCommands(commands, panel);
    addLineCommands(commands);
    addHelperCommands(commands, panel);
}

}  // namespace trackside::editor
