#include "widgets/editor/editor_panel.h"

#include <utility>

#include "widgets/controls/frame.h"
#include "widgets/editor/commands/commands.h"
#include "widgets/editor/panels.h"
#include "widgets/editor/view/footer.h"
#include "widgets/editor/view/tab_strip.h"
#include "widgets/shell/context.h"
#include "widgets/theme/icons.h"

namespace trackside::editor {

std::unique_ptr<ui::Panel> makeEditorPanel() {
    return std::make_unique<EditorPanel>();
}

void EditorPanel::addCommands(ui::Commands& commands) {
    addEditCommands(commands, *this);
    addGoCommands(commands, *this);
    addDebugCommands(commands);
}

void EditorPanel::update(ui::Context& context) {
    DocumentSet& documents = context.documents();
    stopFollower_.update(context);
    if (std::exchange(seenReveals_, documents.reveals()) != documents.reveals())
        context.showPanel(ui::kEditorPanel);
    std::erase_if(views_, [&](const auto& entry) { return documents.find(entry.first) == nullptr; });
}

void EditorPanel::draw(ui::Context& context) {
    DocumentSet& documents = context.documents();
    if (documents.active() == nullptr) {
        return ui::emptyState(
            ui::icon::kFileCode, "No file is open",
            "Open one with Ctrl+O or drop it here. Ctrl+N starts a bank, and Ctrl+Shift+N a tune.");
    }
    ui::Rect room = ui::freeRect();
    drawTabStrip(context, room.cutTop(ui::px(kTabStripHeight)));
    Document& document = *documents.active();
    SourceView& source = view(context);
    const ui::Rect footer = room.cutBottom(ui::px(kFooterHeight));

    if (!source.isSuggesting(document) && context.pressed({ui::Key::Escape})) findBar_.close();
    findBar_.draw(document, room);
    if (const std::optional<Place> place = jumpList_.draw(room)) jumpTo(context, *place);
    const ui::IdScope id(document.path());
    if (room.height() > 0) source.draw(context, document, room, findBar_.highlighted());
    drawFooter(context, document, source.language(), footer);
}

SourceView& EditorPanel::view(ui::Context& context) {
    const Document& document = *context.documents().active();
    SourceView& source = views_[document.path()];
    source.chooseLanguage(context.documents(), document);
    return source;
}

const SymbolTable& EditorPanel::symbols(ui::Context& context) {
    SourceView& source = view(context);
    return source.symbols().current(context.documents(), *context.documents().active(), source.language());
}

void EditorPanel::jumpTo(ui::Context& context, const Place& place) {
    const Place from = context.documents().active()->placeOfCursor();
    if (const Status shown = context.documents().reveal(place); !shown) return context.notify(shown.error());
    jumpedFrom_.push_back(from);
    context.focusPanel(ui::kEditorPanel);
}

void EditorPanel::goBack(ui::Context& context) {
    for (bool arrived = false; !arrived && canGoBack(); jumpedFrom_.pop_back()) {
        arrived = static_cast<bool>(context.documents().reveal(jumpedFrom_.back()));
    }
}

}  // namespace trackside::editor
