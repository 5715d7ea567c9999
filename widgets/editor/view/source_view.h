#pragma once

#include "widgets/editor/language/symbol_cache.h"
#include "widgets/editor/view/breakpoint_menu.h"
#include "widgets/editor/view/completion_list.h"
#include "widgets/editor/view/scroll_bars.h"
#include "widgets/editor/view/text_input.h"
#include "widgets/editor/view/text_painter.h"
#include "widgets/text/search.h"

namespace trackside::editor {

/// One document in the editor: its gutter, text and scroll bars, and all that is remembered of it meanwhile.
class SourceView {
public:
    /// Call before anything else in a frame or a command.
    void chooseLanguage(const DocumentSet& documents, const Document& document);
    const Language& language() const { return *language_; }
    SymbolCache& symbols() { return symbols_; }

    void draw(ui::Context& context, Document& document, ui::Rect room, const Query& highlighted);
    void suggest(const DocumentSet& documents, const Document& document, bool askedFor);
    /// Escape belongs to the suggestions while they show.
    bool isSuggesting(const Document& document) const { return completions_.isOpen(document); }

private:
    void takeKeys(ui::Context& context, Document& document);
    void touchText(ui::Context& context, Document& document, const Marks& marks);
    void explainPointedText(ui::Context& context, const Document& document, const Marks& marks);
    void drawTextMenu(ui::Context& context, Document& document);

    const Language* language_ = nullptr;
    std::uint64_t dialectVersion_ = 0;
    hit::Dialect namedDialect_ = hit::Dialect::Design;
    SymbolCache symbols_;

    Viewport viewport_;
    std::uint64_t seenMoves_ = 0;
    Keyboard keyboard_;
    Pointer pointer_;
    ScrollBars scrollBars_;
    CompletionList completions_;
    BreakpointMenu breakpointMenu_;
};

}  // namespace trackside::editor
