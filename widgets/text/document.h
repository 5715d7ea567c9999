#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/text_encoding.h"
#include "widgets/text/text_buffer.h"
#include "widgets/text/undo_history.h"

namespace trackside::editor {

struct EditOptions {
    /// Edits that follow each other with the same key are one undo step, until `endMerge`. For a drag.
    std::string mergeKey;
    /// Reload the program without waiting for F7 or a save. A tune always is.
    bool heardAtOnce = false;
    /// By default the selection moves along with the text around it.
    std::optional<Selection> selectionAfter;
};

/// An open file: its text, its undo history, and the cursor that the editor and the score grid share.
class Document {
public:
    enum class Kind {
        File,
        Untitled,  ///< has never been saved; its path only stands in for one
        Listing,   ///< the disassembly of the HIT file at `path`; read-only
    };

    Document(std::string path, std::string_view text, Kind kind = Kind::File, TextForm form = {});

    /// Absolute.
    const std::string& path() const { return path_; }
    Kind kind() const { return kind_; }
    bool readOnly() const { return kind_ == Kind::Listing; }
    const TextForm& form() const { return form_; }
    void setForm(TextForm form) { form_ = form; }

    const TextBuffer& buffer() const { return buffer_; }
    /// The whole text; joined once for each version.
    const std::string& text() const;
    /// Rises with every change of the text, undo included. No two documents ever share a version.
    std::uint64_t version() const { return version_; }
    /// The version of the last change that added, removed or moved lines.
    std::uint64_t linesVersion() const { return linesVersion_; }
    /// The version that the last edit with `heardAtOnce`, or its undoing, led to.
    std::uint64_t versionToHear() const { return versionToHear_; }
    bool modified() const { return savedState_ != history_.state(); }

    const Selection& selection() const { return selection_; }
    Position cursor() const { return selection_.cursor; }
    Place placeOfCursor() const { return {path_, cursor().line + 1, buffer_.columnAt(cursor())}; }
    /// Also asks every view to scroll the cursor into sight.
    void select(Selection selection);
    void setCursor(Position position) { select({position, position}); }
    /// Rises whenever views should scroll to the cursor.
    std::uint64_t cursorMoves() const { return cursorMoves_; }

    /// The rows of a tune that are to repeat for ever. They move along with the text.
    std::optional<LineSpan> loop() const;
    void setLoop(std::optional<LineSpan> lines);

    /// One undo step. The ranges are those of the present text, and do not overlap. False if read-only.
    bool apply(std::vector<TextEdit> edits, const EditOptions& options = {});
    bool replace(Range range, std::string text, const EditOptions& options = {});
    /// Changes only the part that differs.
    bool setText(std::string_view text, const EditOptions& options = {});
    /// Ends a drag.
    void endMerge() { history_.seal(); }

    bool canUndo() const { return history_.canUndo(); }
    bool canRedo() const { return history_.canRedo(); }
    void undo();
    void redo();

    /// The text now equals the file at `path`.
    void markSaved(std::string path);
    /// Whether this is the text that was last read from the file or written to it.
    bool isSavedText(std::string_view text) const;
    /// The file no longer holds any version of this text.
    void markUnsaved() { savedState_.reset(); }
    /// Takes text that was changed outside, even if read-only. For a file this can be undone.
    void reload(std::string_view text);

private:
    void commit(std::vector<TextEdit> edits, const EditOptions& options);
    void noteSaved();
    void replaceInBuffer(Range range, std::string_view text);
    void noteChange(const UndoStep& step);

    std::string path_;
    Kind kind_;
    TextForm form_;
    TextBuffer buffer_;
    UndoHistory history_;
    Selection selection_;
    std::optional<Range> loop_;
    std::optional<std::uint64_t> savedState_ = 0;
    std::uint64_t savedHash_ = 0;
    std::uint64_t version_ = 0;
    std::uint64_t linesVersion_ = 0;
    std::uint64_t versionToHear_ = 0;
    std::uint64_t cursorMoves_ = 0;
    mutable std::string joined_;
    mutable std::uint64_t joinedVersion_ = 0;
};

}  // namespace trackside::editor
