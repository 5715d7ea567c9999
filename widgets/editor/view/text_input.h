#pragma once

#include <optional>

#include "widgets/controls/keys.h"
#include "widgets/editor/language/language.h"
#include "widgets/editor/view/viewport.h"
#include "widgets/text/document.h"

namespace trackside::editor {

/// Typing, erasing and moving: the keys that are too plain to be commands.
class Keyboard {
public:
    void handle(const ui::KeyEvent& event, Document& document, const Language& language, Viewport& viewport);

private:
    bool move(ui::Chord chord, Document& document, Viewport& viewport);
    void moveByLines(Document& document, int lines, bool extend);

    /// Up and Down aim for the cell that they set out from, for as long as nothing else moves the cursor.
    int aimCell_ = 0;
    std::uint64_t aimedAtMove_ = UINT64_MAX;
};

/// Selects by dragging: by characters after one click, words after two and lines after three.
class Pointer {
public:
    /// For the last item, which is the text.
    void handle(Document& document, Viewport& viewport);

private:
    Range unitAt(const TextBuffer& buffer, Position position) const;

    int clicks_ = 0;
    double clickedAt_ = 0;
    ImVec2 clickedPoint_;
    Range origin_;
};

}  // namespace trackside::editor
