#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/base/files.h"
#include "widgets/text/document.h"

namespace trackside {
struct Program;
}  // namespace trackside

namespace trackside::editor {

/// The open documents, in the order of their tabs, and how their lines relate to the loaded program's.
///
/// The debugger and the program count lines as they were when the program was built. Panels pass those
/// through `editedLine`, `builtLine` or `revealBuilt`, so that marks stay with their lines during editing.
class DocumentSet {
public:
    DocumentSet();
    ~DocumentSet();

    const std::vector<std::unique_ptr<Document>>& all() const { return documents_; }
    /// Null if nothing is open. A pointer to a document lasts until it is closed: keep its path instead.
    Document* active() const { return active_; }
    void activate(Document& document);
    /// Null if the file is not open.
    Document* find(const std::string& path) const;

    /// The file's document, read from disk (or from the program, for a listing) if it is not open yet.
    /// It gets a tab, but becomes the active one only if it is the first.
    Result<Document*> open(const std::string& path);
    Document& add(std::unique_ptr<Document> document);
    /// Drops unsaved edits without asking. The document that was active before it becomes so again.
    void close(Document& document);

    /// Activates the document and puts its cursor at a line and column, both from 1.
    void goTo(Document& document, int line, int column);
    /// Opens and activates the file, puts the cursor at the place, and brings the editor to the front.
    Status reveal(const Place& place);
    /// The same for a place that the program or the debugger gave.
    Status revealBuilt(const Place& place);
    /// Rises with every reveal.
    std::uint64_t reveals() const { return reveals_; }

    /// Edits a file whether or not it is open yet. The edit stays unsaved, and can be undone in its tab.
    Status edit(const std::string& path, std::vector<TextEdit> edits, const EditOptions& options = {});

    /// These act on the active document; but straight after another one has been edited, as by a drag in
    /// the instrument editor, on that one.
    bool canUndo() const;
    bool canRedo() const;
    void undo() { undoTarget()->undo(); }
    void redo() { undoTarget()->redo(); }

    /// Reads the open files as they stand in the editor, and others from disk.
    SourceReader sources() const;

    /// The program that the debugger holds.
    const std::shared_ptr<const Program>& program() const { return program_; }
    void setProgram(std::shared_ptr<const Program> program);
    /// Which of the program's source files the document is, if any.
    std::optional<int> fileIndex(const Document& document) const;
    /// Whether the document is a source of the program and has been edited since it was built.
    bool differsFromBuilt(const Document& document) const;
    /// Where a line of the built text now stands, both from 1. A deleted line gives the one in its place.
    int editedLine(const Document& document, int builtLine) const;
    /// What a line of the document was in the built text, both from 1. Empty for a line that is new.
    std::optional<int> builtLine(const Document& document, int editedLine) const;
    /// Of the first instruction of a line of the document, from 1. Empty for a line without code.
    std::optional<std::uint32_t> addressOfLine(const Document& document, int editedLine) const;

    /// The problems of the newest text, which may not be loaded yet. Their lines are the documents'.
    const Diagnostics& diagnostics() const { return diagnostics_; }
    /// `checkedVersion` is what `newestVersion` gave when the text was taken for checking.
    void setDiagnostics(Diagnostics diagnostics, std::uint64_t checkedVersion = UINT64_MAX);
    /// False while they are of a text in which the document's lines stood elsewhere.
    bool diagnosticsFit(const Document& document) const { return document.linesVersion() <= checkedVersion_; }
    /// Refused if the file has been edited since it was checked, as the fix might then hit other text.
    Status applyFix(const Diagnostic& diagnostic);
    /// The highest version of any open document.
    std::uint64_t newestVersion() const;

private:
    struct BuiltSource;
    Document* undoTarget() const;
    Status show(const Place& place, bool builtLines);
    BuiltSource& builtSource(const Document& document) const;

    std::vector<std::unique_ptr<Document>> documents_;
    Document* active_ = nullptr;
    Document* activeBefore_ = nullptr;
    std::uint64_t versionAtActivation_ = 0;
    std::uint64_t reveals_ = 0;
    std::shared_ptr<const Program> program_;
    Diagnostics diagnostics_;
    std::uint64_t checkedVersion_ = 0;
    mutable std::vector<std::unique_ptr<BuiltSource>> builtSources_;
};

}  // namespace trackside::editor
