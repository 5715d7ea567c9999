#include "widgets/text/document.h"

#include <algorithm>
#include <atomic>
#include <climits>
#include <utility>

namespace trackside::editor {
namespace {

/// Many edits that add or remove lines would each move the rest of the file; as one edit they move it once.
constexpr std::size_t kMostSeparateEdits = 64;

TextEdit joinEdits(const TextBuffer& buffer, const std::vector<TextEdit>& rising) {
    TextEdit joined{{rising.front().range.begin, rising.front().range.begin}, {}};
    for (const TextEdit& edit : rising) {
        for (Position at = joined.range.end; at < edit.range.begin; at = {at.line + 1, 0}) {
            const bool last = at.line == edit.range.begin.line;
            const std::string_view line = buffer.line(at.line);
            joined.text += (last ? line.substr(0, edit.range.begin.byte) : line).substr(at.byte);
            if (!last) joined.text += '\n';
        }
        joined.text += edit.text;
        joined.range.end = edit.range.end;
    }
    return joined;
}

}  // namespace

Document::Document(std::string path, std::string_view text, Kind kind, TextForm form)
    : path_(std::move(path)), kind_(kind), form_(form), buffer_(text), savedHash_(hashOf(asBytes(text))) {
    noteChange({});
}

const std::string& Document::text() const {
    if (joinedVersion_ != version_) joined_ = buffer_.text();
    joinedVersion_ = version_;
    return joined_;
}

void Document::select(Selection selection) {
    selection_ = {buffer_.clamp(selection.anchor), buffer_.clamp(selection.cursor)};
    ++cursorMoves_;
}

std::optional<LineSpan> Document::loop() const {
    if (!loop_) return std::nullopt;
    return LineSpan{loop_->begin.line, loop_->end.line};
}

void Document::setLoop(std::optional<LineSpan> lines) {
    loop_.reset();
    if (lines) loop_ = {buffer_.clamp({lines->first, 0}), buffer_.clamp({lines->last, INT_MAX})};
}

bool Document::apply(std::vector<TextEdit> edits, const EditOptions& options) {
    if (readOnly()) return false;
    commit(std::move(edits), options);
    return true;
}

bool Document::replace(Range range, std::string text, const EditOptions& options) {
    return apply({{range, std::move(text)}}, options);
}

bool Document::setText(std::string_view text, const EditOptions& options) {
    return apply({buffer_.editToward(text)}, options);
}

void Document::commit(std::vector<TextEdit> edits, const EditOptions& options) {
    std::ranges::stable_sort(edits, {}, [](const TextEdit& edit) { return edit.range.begin; });
    Position floor;
    for (TextEdit& edit : edits) {
        edit.range.begin = std::max(floor, buffer_.clamp(edit.range.begin));
        floor = edit.range.end = std::max(edit.range.begin, buffer_.clamp(edit.range.end));
    }
    UndoStep step{{}, selection_, selection_, options.heardAtOnce};
    for (auto edit = edits.rbegin(); edit != edits.rend(); ++edit) {
        const Position newEnd = endOfText(edit->range.begin, edit->text);
        step.after = {shifted(step.after.anchor, edit->range, newEnd),
                      shifted(step.after.cursor, edit->range, newEnd)};
    }
    if (edits.size() > kMostSeparateEdits) edits = {joinEdits(buffer_, edits)};
    for (auto edit = edits.rbegin(); edit != edits.rend(); ++edit) {
        std::string removed = buffer_.text(edit->range);
        if (removed == edit->text) continue;
        replaceInBuffer(edit->range, edit->text);
        step.changes.push_back({edit->range.begin, std::move(removed), std::move(edit->text)});
    }
    selection_ = {buffer_.clamp(step.after.anchor), buffer_.clamp(step.after.cursor)};
    if (options.selectionAfter) select(*options.selectionAfter);
    if (step.changes.empty()) return;
    step.after = selection_;
    noteChange(step);
    history_.record(std::move(step), options.mergeKey);
}

void Document::undo() {
    if (readOnly() || !canUndo()) return;
    const UndoStep& step = history_.undo();
    for (auto change = step.changes.rbegin(); change != step.changes.rend(); ++change) {
        replaceInBuffer({change->at, endOfText(change->at, change->inserted)}, change->removed);
    }
    select(step.before);
    noteChange(step);
}

void Document::redo() {
    if (readOnly() || !canRedo()) return;
    const UndoStep& step = history_.redo();
    for (const Change& change : step.changes) {
        replaceInBuffer({change.at, endOfText(change.at, change.removed)}, change.inserted);
    }
    select(step.after);
    noteChange(step);
}

void Document::markSaved(std::string path) {
    path_ = std::move(path);
    if (kind_ == Kind::Untitled) kind_ = Kind::File;
    noteSaved();
}

bool Document::isSavedText(std::string_view text) const {
    return hashOf(asBytes(text)) == savedHash_;
}

void Document::reload(std::string_view text) {
    commit({buffer_.editToward(text)}, {});
    if (readOnly()) history_ = {};
    noteSaved();
}

void Document::noteSaved() {
    history_.seal();
    savedState_ = history_.state();
    savedHash_ = hashOf(asBytes(text()));
}

void Document::replaceInBuffer(Range range, std::string_view text) {
    const Position newEnd = buffer_.replace(range, text);
    if (loop_) loop_ = {shifted(loop_->begin, range, newEnd), shifted(loop_->end, range, newEnd)};
}

void Document::noteChange(const UndoStep& step) {
    static std::atomic<std::uint64_t> lastVersion = 0;
    version_ = ++lastVersion;
    if (step.heardAtOnce) versionToHear_ = version_;
    const bool withinLines = std::ranges::all_of(step.changes, [](const Change& change) {
        return change.removed.find('\n') == std::string::npos &&
               change.inserted.find('\n') == std::string::npos;
    });
    if (!withinLines) linesVersion_ = version_;
}

}  // namespace trackside::editor
