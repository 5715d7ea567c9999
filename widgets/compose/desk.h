#pragma once

#include <cstdint>
#include <memory>
#include <set>
#include <string>

#include "widgets/compose/background.h"
#include "widgets/compose/grid_selection.h"
#include "widgets/compose/sheet.h"
#include "widgets/text/document.h"

namespace trackside::ui {
class Context;
}

namespace trackside::ui::compose {

/// What a typed note gets beside its pitch.
struct Pen {
    static constexpr int kHighestOctave = 7;

    std::string instrument;  ///< empty: that of the voice's nearest note
    int octave = 3;          ///< of the keyboard's lower row
    int lengthRows = 0;      ///< 0: as long as the voice's nearest note
    int step = 1;            ///< rows that the cursor moves on

    int semitone(int aboveLowestKey) const { return 12 * (octave + 1) + aboveLowestKey; }
};

/// The active document, if it is a tune.
editor::Document* activeTune(const Context& context);

/// The tune in the active tab, as the Compose panels share it.
///
/// A long tune is read on another thread, so `sheet` may be behind the text. It is good for drawing; an edit
/// is worked out from `exactSheet` or `sheetForRow`.
class Desk {
public:
    /// The same one for as long as any panel holds it.
    static std::shared_ptr<Desk> shared();

    /// Catches up with the active tab and its cursor. Nothing else may be called unless it gives true.
    bool open(const Context& context);

    editor::Document& document() const { return *document_; }
    const SheetPtr& sheet() const { return sheet_; }
    bool upToDate() const { return sheet_->version == document_->version(); }
    SheetPtr exactSheet();
    /// One whose slots stand on the right lines.
    SheetPtr alignedSheet();
    /// One that is right about the cursor's row, and all that is not a row.
    SheetPtr sheetForRow();

    /// One undo step, or a part of the one that has this key.
    void apply(const tune::TextEdits& edits, std::string mergeKey = {});

    const GridSelection& selection() const { return selection_; }
    /// Moves the text's cursor too.
    void select(GridSelection selection);
    void moveTo(GridPoint point, bool extends = false) {
        select({extends ? selection_.anchor : point, point});
    }
    /// Those of the score, and any further one that the cursor has gone to.
    int voiceCount() const;

    Pen pen;

private:
    void adopt(SheetPtr sheet);
    void adoptIfNewer(const SheetPtr& read);
    void followCursor();
    bool aligned() const { return document_->linesVersion() <= sheet_->version; }
    bool readsAtOnce() const;

    editor::Document* document_ = nullptr;
    SheetPtr sheet_;
    Background<SheetPtr> reading_;
    std::uint64_t readingVersion_ = 0;
    /// At this version the text differs from the sheet only in `editedRows_`.
    std::uint64_t knownVersion_ = 0;
    std::set<int> editedRows_;
    GridSelection selection_;
};

}  // namespace trackside::ui::compose
