#include "widgets/editor/view/source_view.h"

#include <algorithm>
#include <utility>

#include "core/assembler/directives.h"
#include "core/program/program.h"
#include "widgets/controls/frame.h"
#include "widgets/controls/menus.h"
#include "widgets/editor/debugging/actions.h"
#include "widgets/editor/debugging/marks.h"
#include "widgets/editor/language/navigation.h"
#include "widgets/editor/view/gutter.h"
#include "widgets/shell/context.h"
#include "widgets/text/motion.h"

namespace trackside::editor {
namespace {

/// A source names its dialect at the top.
constexpr int kDialectLines = 100;

std::string problemsAt(const TextBuffer& buffer, const LineMarks& marks, Position position, bool beyondEnd) {
    std::string text;
    for (const Diagnostic* problem : marks.problems) {
        const Range range = rangeOfProblem(buffer, problem->place);
        if (!beyondEnd && (position < range.begin || position > range.end)) continue;
        text += (problem->severity == Severity::Error ? "Error: " : "Warning: ") + problem->message + "\n";
        if (problem->fix) text += "Ctrl+. on this line: " + problem->fix->title + "\n";
    }
    return text;
}

}  // namespace

void SourceView::chooseLanguage(const DocumentSet& documents, const Document& document) {
    const bool isLoaded = documents.fileIndex(document).has_value();
    if (!isLoaded && std::exchange(dialectVersion_, document.version()) != document.version()) {
        const TextBuffer& buffer = document.buffer();
        namedDialect_ = assembler::dialectOfSource(buffer.text({{}, buffer.clamp({kDialectLines, 0})}))
                            .value_or(hit::Dialect::Design);
    }
    language_ = &languageOf(document.path(), isLoaded ? documents.program()->dialect : namedDialect_);
}

void SourceView::draw(ui::Context& context, Document& document, ui::Rect room, const Query& highlighted) {
    const TextBuffer& buffer = document.buffer();
    room.cutBottom(ui::px(kScrollBarWidth));
    const ui::Rect whole = room;
    measureCells(viewport_);
    Marks marks = marksOfFile(context, document);
    const ui::Rect track = room.cutRight(ui::px(kScrollBarWidth));
    const ui::Rect gutter = room.cutLeft(std::min(gutterWidth(buffer, marks, viewport_), room.width() / 2));
    viewport_.area = room;

    takeKeys(context, document);
    if (seenMoves_ != document.cursorMoves()) viewport_.reveal(buffer, document.cursor());
    completions_.touch(document, viewport_);
    scrollBars_.draw(viewport_, buffer, marks, track);
    touchText(context, document, marks);
    // What the pointer selects is in sight already.
    seenMoves_ = document.cursorMoves();
    viewport_.keepWithin(buffer);

    addCodeMarks(marks, context, document, {viewport_.firstLine(), viewport_.endLine(buffer) - 1});
    addValues(marks, context, document, *language_, symbols_);
    const Scene scene{document, *language_, viewport_, marks, context.focused()};
    ImGui::PushClipRect(whole.min, whole.max, true);
    paintLineGrounds(scene, {whole.min, room.max});
    paintText(scene, highlighted);
    const GutterAction action = drawGutter(scene, gutter, holdsCode(document));
    ImGui::PopClipRect();
    completions_.paint(document, viewport_);

    if (action.clicked) toggleBreakpoint(context, document, *action.clicked);
    if (action.menuAt) breakpointMenu_.open(*action.menuAt);
    breakpointMenu_.draw(context, document);
}

void SourceView::takeKeys(ui::Context& context, Document& document) {
    bool suggests = false;
    bool askedFor = completions_.isDeliberate(document);
    for (const ui::KeyEvent& event : context.keys()) {
        if (event.kind == ui::KeyEvent::Kind::Release) continue;
        const bool isText = event.kind == ui::KeyEvent::Kind::Text;
        if (isText && document.readOnly()) {
            context.notify(
                "A listing cannot be edited. File > Turn the listing into source gives one that can.");
        }
        const bool wasOpen = completions_.isOpen(document);
        if (completions_.handle(event, document)) continue;
        keyboard_.handle(event, document, *language_, viewport_);
        if (isText) suggests = isWordByte(event.text[0]) && !document.readOnly();
        if (isText && !suggests) askedFor = false;
        if (event.is(ui::Key::Backspace)) suggests = wasOpen;
    }
    if (suggests) suggest(context.documents(), document, askedFor);
    if (!context.focused()) completions_.close();
}

void SourceView::suggest(const DocumentSet& documents, const Document& document, bool askedFor) {
    Completion completion = complete(document, *language_, symbols_.recent(documents, document, *language_));
    if (!askedFor && completion.word.empty()) return completions_.close();
    completions_.show(std::move(completion), document, askedFor);
}

void SourceView::touchText(ui::Context& context, Document& document, const Marks& marks) {
    const ui::Touch touch = touchArea("Text", viewport_.area);
    pointer_.handle(document, viewport_);
    if (touch.clicked && ImGui::GetIO().KeyCtrl) context.run("go.definition");
    if (touch.hovered && !touch.held && ui::pointerRests()) explainPointedText(context, document, marks);
    drawTextMenu(context, document);
}

void SourceView::explainPointedText(ui::Context& context, const Document& document, const Marks& marks) {
    const TextBuffer& buffer = document.buffer();
    const ImVec2 point = ImGui::GetMousePos();
    const int line = viewport_.lineAt(point.y);
    if (line < 0 || line >= buffer.lineCount()) return;
    const Position position = viewport_.positionAt(buffer, point - ImVec2(viewport_.cellWidth / 2, 0));
    const bool beyondEnd = point.x > viewport_.cornerOf(buffer, buffer.endOfLine(line)).x;
    std::string text = problemsAt(buffer, marks.at(line), position, beyondEnd);
    std::string title;
    const SymbolTable& symbols = symbols_.recent(context.documents(), document, *language_);
    if (const std::optional<Term> help =
            beyondEnd ? std::nullopt : helpAt(document, position, *language_, symbols)) {
        const std::optional<std::string> value =
            help->style == Style::Register ? liveValue(context, document, help->text, symbols) : std::nullopt;
        title = value ? help->text + " = " + *value : help->text;
        if (!help->usage.empty()) text += help->usage + "\n";
        text += help->summary;
    }
    while (text.ends_with('\n')) text.pop_back();
    if (!text.empty()) ui::showTooltip(title.empty() ? "Line " + std::to_string(line + 1) : title, text);
}

void SourceView::drawTextMenu(ui::Context& context, Document& document) {
    if (ImGui::IsItemClicked(ImGuiMouseButton_Right)) {
        const Position pointed = viewport_.positionAt(document.buffer(), ImGui::GetMousePos());
        const Range selected = document.selection().range();
        if (pointed < selected.begin || pointed > selected.end) moveCursor(document, pointed);
    }
    const ui::Popup menu = ui::contextMenu("Text menu");
    if (!menu) return;
    for (const std::string_view id :
         {"edit.fix", "go.definition", "go.references", "", "run.from_cursor", "run.to_cursor",
          "debug.set_next", "debug.toggle_breakpoint", "", "edit.cut", "edit.copy", "edit.paste"}) {
        if (id.empty()) ui::menuSeparator();
        commandMenuItem(context, id);
    }
}

}  // namespace trackside::editor
