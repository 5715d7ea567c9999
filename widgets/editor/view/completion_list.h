#pragma once

#include "widgets/controls/keys.h"
#include "widgets/editor/language/completion.h"
#include "widgets/editor/view/viewport.h"

namespace trackside::editor {

/// The suggestions under the cursor. Tab takes one. Enter does so only once the user has asked for the list
/// or moved in it, so that typing a line and Enter always gives what was typed.
class CompletionList {
public:
    void show(Completion completion, const Document& document, bool askedFor);
    void close() { completion_ = {}; }
    /// It closes by itself when anything else moves the cursor or changes the text.
    bool isOpen(const Document& document) const;
    /// Whether it is open, and the user has asked for it or moved in it.
    bool isDeliberate(const Document& document) const { return deliberate_ && isOpen(document); }

    /// True if the key was the list's.
    bool handle(const ui::KeyEvent& event, Document& document);
    /// Takes a click. Call before the text's own item, which the list covers.
    void touch(Document& document, const Viewport& viewport);
    void paint(const Document& document, const Viewport& viewport) const;

private:
    static constexpr int kMostRows = 7;

    int rows() const;
    /// Shows as many rows as there is room for above or below the word, the chosen one among them.
    void fitInto(const Viewport& viewport);
    ui::Rect frame(const Document& document, const Viewport& viewport) const;

    Completion completion_;
    std::uint64_t version_ = 0;
    int chosen_ = 0;
    int firstRow_ = 0;
    int rowsThatFit_ = kMostRows;
    bool deliberate_ = false;
};

}  // namespace trackside::editor
