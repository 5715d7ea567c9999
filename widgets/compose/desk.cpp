#include "widgets/compose/desk.h"

#include <algorithm>
#include <utility>

#include "core/base/paths.h"
#include "core/tune/limits.h"
#include "widgets/shell/context.h"
#include "widgets/text/document_set.h"

namespace trackside::ui::compose {
namespace {

/// So many are read in a small part of a frame.
constexpr int kMostLinesReadAtOnce = 3000;

}  // namespace

editor::Document* activeTune(const Context& context) {
    editor::Document* document = context.documents().active();
    return document != nullptr && extensionOf(document->path()) == ".ct" ? document : nullptr;
}

std::shared_ptr<Desk> Desk::shared() {
    static std::weak_ptr<Desk> last;
    std::shared_ptr<Desk> desk = last.lock();
    if (!desk) last = desk = std::make_shared<Desk>();
    return desk;
}

bool Desk::readsAtOnce() const {
    return document_->buffer().lineCount() <= kMostLinesReadAtOnce;
}

bool Desk::open(const Context& context) {
    document_ = activeTune(context);
    if (document_ == nullptr) return false;
    if (!sheet_ || sheet_->score.path != document_->path()) {
        sheet_ = nullptr;
        selection_ = {};
        exactSheet();
    }
    if (const std::optional<SheetPtr> read = reading_.take()) adoptIfNewer(*read);
    if (readsAtOnce()) exactSheet();
    if (!upToDate() && !reading_.busy()) {
        readingVersion_ = document_->version();
        reading_.start(
            [path = document_->path(), text = document_->text(), version = document_->version()]() mutable {
                return std::make_shared<const Sheet>(std::move(path), std::move(text), version);
            });
    }
    followCursor();
    return true;
}

void Desk::adopt(SheetPtr sheet) {
    sheet_ = std::move(sheet);
    for (GridPoint* point : {&selection_.anchor, &selection_.cursor})
        point->slot = std::min(point->slot, sheet_->slotCount() - 1);
    if (!upToDate()) return;
    knownVersion_ = sheet_->version;
    editedRows_.clear();
}

void Desk::adoptIfNewer(const SheetPtr& read) {
    if (read->score.path == document_->path() && read->version > sheet_->version) adopt(read);
}

void Desk::followCursor() {
    if (!aligned()) return;
    const editor::Selection& text = document_->selection();
    const GridSelection before = selection_;
    selection_.cursor = pointAt(text.cursor, before.cursor, sheet_->score, document_->buffer());
    selection_.anchor = pointAt(text.anchor, before.anchor, sheet_->score, document_->buffer());
    if (text.empty() && (before.single() || selection_.cursor != before.cursor))
        selection_.anchor = selection_.cursor;
}

SheetPtr Desk::exactSheet() {
    if (sheet_ && upToDate()) return sheet_;
    // A reading that is under way ends sooner than a new one would.
    if (sheet_ && reading_.busy() && readingVersion_ == document_->version()) adoptIfNewer(reading_.wait());
    if (!sheet_ || !upToDate())
        adopt(std::make_shared<const Sheet>(document_->path(), document_->text(), document_->version()));
    followCursor();
    return sheet_;
}

SheetPtr Desk::alignedSheet() {
    return aligned() ? sheet_ : exactSheet();
}

SheetPtr Desk::sheetForRow() {
    const bool known = knownVersion_ == document_->version() &&
                       !editedRows_.contains(sheet_->score.slots[selection_.cursor.slot].line);
    return known ? sheet_ : exactSheet();
}

void Desk::apply(const tune::TextEdits& edits, std::string mergeKey) {
    bool known = knownVersion_ == document_->version();
    const editor::TextBuffer& text = document_->buffer();
    const auto positionAt = [&](int line, int column) {
        return line > text.lineCount() ? text.end() : text.positionAt(line, column);
    };
    std::vector<editor::TextEdit> changes;
    for (const tune::TextEdit& edit : edits) {
        changes.push_back({{positionAt(edit.line, edit.column), positionAt(edit.endLine, edit.endColumn)},
                           edit.replacement});
        known = known && sheet_->score.rowAt(edit.line) != nullptr;
        editedRows_.insert(edit.line);
    }
    document_->apply(std::move(changes), {.mergeKey = std::move(mergeKey)});
    if (known) knownVersion_ = document_->version();
    if (readsAtOnce() || !aligned()) exactSheet();
    requestFrame();
}

void Desk::select(GridSelection selection) {
    for (GridPoint* point : {&selection.anchor, &selection.cursor}) {
        point->slot = std::clamp(point->slot, 0, sheet_->slotCount() - 1);
        point->voice = std::clamp(point->voice, 0, tune::kMaxVoices - 1);
    }
    selection_ = selection;
    document_->select({positionOf(selection.anchor, sheet_->score, document_->buffer()),
                       positionOf(selection.cursor, sheet_->score, document_->buffer())});
    requestFrame();
}

int Desk::voiceCount() const {
    return std::max(sheet_->score.voices, selection_.last().voice + 1);
}

}  // namespace trackside::ui::compose
