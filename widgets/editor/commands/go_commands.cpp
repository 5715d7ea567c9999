#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "core/base/strings.h"
#include "core/program/source_names.h"
#include "widgets/editor/commands/commands.h"
#include "widgets/editor/language/navigation.h"
#include "widgets/theme/icons.h"

namespace trackside::editor {
namespace {

const Symbol* symbolAtCursor(ui::Context& context, EditorPanel& panel) {
    const Document& document = activeDocument(context);
    return symbolAt(document, document.cursor(), panel.view(context).language(), panel.symbols(context));
}

void goToDefinition(ui::Context& context, EditorPanel& panel) {
    const Document& document = activeDocument(context);
    const Symbol* symbol = symbolAtCursor(context, panel);
    if (symbol != nullptr && symbol->defined()) return panel.jumpTo(context, symbol->definedAt);
    if (const auto file = fileNamedAt(document, document.cursor(), panel.view(context).language()))
        return context.open(*file);
    context.notify("Nothing at the cursor has a definition");
}

/// Gives the lines of files whether or not they are open.
class LineFetcher {
public:
    explicit LineFetcher(const DocumentSet& documents) : documents_(documents) {}

    std::string_view lineAt(const Place& place) {
        const auto [entry, isNew] = buffers_.try_emplace(place.file);
        if (isNew) {
            const Document* document = documents_.find(place.file);
            const Result<std::string> text =
                document != nullptr ? document->text() : SourceReader().read(place.file);
            if (text) entry->second = TextBuffer(*text);
        }
        return trim(entry->second.line(entry->second.positionAt(place.line, 1).line));
    }

private:
    const DocumentSet& documents_;
    std::map<std::string, TextBuffer> buffers_;
};

void offerReferences(ui::Context& context, EditorPanel& panel) {
    const Symbol* symbol = symbolAtCursor(context, panel);
    if (symbol == nullptr)
        return context.notify("Put the cursor on a label, a constant, an instrument or another name");
    std::vector<Place> places = symbol->references;
    if (symbol->defined()) places.insert(places.begin(), symbol->definedAt);
    const Place cursor = activeDocument(context).placeOfCursor();
    LineFetcher lines(context.documents());
    std::vector<JumpTarget> targets;
    int chosen = 0;
    for (const Place& place : places) {
        if (place.line == cursor.line && place.file == cursor.file) chosen = static_cast<int>(targets.size());
        targets.push_back(
            {std::string(lines.lineAt(place).substr(0, kMaxLexedBytes)),
             place == symbol->definedAt ? Style::Definition : Style::Plain,
             fmt::format("{}:{}", shortName(context.view().program().debug, place.file), place.line), place});
        std::ranges::replace(targets.back().text, '\t', ' ');
    }
    context.focusPanel(ui::kEditorPanel);
    panel.jumpList().offer(counted(std::ssize(symbol->references), "reference"), std::move(targets), chosen,
                           {});
}

void offerOutline(ui::Context& context, EditorPanel& panel) {
    const Place cursor = activeDocument(context).placeOfCursor();
    std::vector<JumpTarget> targets;
    int chosen = 0;
    for (const Symbol* symbol : panel.symbols(context).outlineOf(cursor.file)) {
        if (symbol->definedAt.line <= cursor.line) chosen = static_cast<int>(targets.size());
        const bool heads = symbol->kind == SymbolKind::Track || symbol->kind == SymbolKind::Section;
        const std::string title = parseInteger(symbol->name)
                                      ? fmt::format("{} {}", nameOf(symbol->kind), symbol->name)
                                      : symbol->name;
        targets.push_back({title, heads ? Style::Definition : termOf(*symbol).style,
                           fmt::format("{}, line {}", nameOf(symbol->kind), symbol->definedAt.line),
                           symbol->definedAt});
    }
    context.focusPanel(ui::kEditorPanel);
    panel.jumpList().offer("Outline", std::move(targets), chosen,
                           "Tracks, labels, constants and instruments show here once defined.");
}

void switchTab(DocumentSet& documents, int step) {
    const auto& all = documents.all();
    const auto index =
        std::ranges::find(all, documents.active(), &std::unique_ptr<Document>::get) - all.begin();
    documents.activate(*all[(index + step + all.size()) % all.size()]);
}

void addTabCommands(ui::Commands& commands) {
    using ui::Context, ui::Key, ui::kCtrl, ui::kShift, ui::Menu;
    const auto hasTabs = [](Context& c) { return c.documents().all().size() > 1; };
    commands.add({.id = "go.next_file",
                  .title = "Next file",
                  .menu = Menu::Go,
                  .group = 4,
                  .keys = {{Key::Tab, kCtrl}, {Key::PageDown, kCtrl}},
                  .run = [](Context& c) { switchTab(c.documents(), 1); },
                  .enabled = hasTabs});
    commands.add({.id = "go.previous_file",
                  .title = "Previous file",
                  .menu = Menu::Go,
                  .group = 4,
                  .keys = {{Key::Tab, kCtrl | kShift}, {Key::PageUp, kCtrl}},
                  .run = [](Context& c) { switchTab(c.documents(), -1); },
                  .enabled = hasTabs});
}

}  // namespace

void addGoCommands(ui::Commands& commands, EditorPanel& panel) {
    using ui::Context, ui::Key, ui::kCtrl, ui::kShift, ui::Menu;
    commands.add({.id = "go.line",
                  .title = "Go to line…",
                  .menu = Menu::Go,
                  .keys = {{Key::G, kCtrl}},
                  .run =
                      [&panel](Context& c) {
                          c.focusPanel(ui::kEditorPanel);
                          panel.jumpList().askForLine(activeDocument(c).path(),
                                                      activeDocument(c).buffer().lineCount());
                      },
                  .enabled = hasDocument});
    commands.add({.id = "go.outline",
                  .title = "Outline…",
                  .menu = Menu::Go,
                  .icon = ui::icon::kList,
                  .keys = {{Key::O, kCtrl | kShift}},
                  .help = "Lists what this file defines",
                  .run = [&panel](Context& c) { offerOutline(c, panel); },
                  .enabled = hasDocument});
    commands.add({.id = "go.definition",
                  .title = "Go to definition",
                  .menu = Menu::Go,
                  .group = 1,
                  .icon = ui::icon::kTarget,
                  .keys = {{Key::F12}},
                  .help = "Also by Ctrl and a click",
                  .run = [&panel](Context& c) { goToDefinition(c, panel); },
                  .enabled = hasDocument});
    commands.add({.id = "go.references",
                  .title = "Find references…",
                  .menu = Menu::Go,
                  .group = 1,
                  .keys = {{Key::F12, kShift}},
                  .run = [&panel](Context& c) { offerReferences(c, panel); },
                  .enabled = hasDocument});
    commands.add({.id = "go.back",
                  .title = "Go back",
                  .menu = Menu::Go,
                  .group = 1,
                  .icon = ui::icon::kLeft,
                  .keys = {{Key::Left, ui::kAlt}},
                  .help = "To where the cursor was before the last jump",
                  .run = [&panel](Context& c) { panel.goBack(c); },
                  .enabled = [&panel](Context&) { return panel.canGoBack(); }});
    addTabCommands(commands);
}

}  // namespace trackside::editor
