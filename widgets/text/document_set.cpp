#include "widgets/text/document_set.h"

#include <algorithm>
#include <map>
#include <utility>

#include "core/base/paths.h"
#include "core/program/program.h"
#include "widgets/text/edited_lines.h"

namespace trackside::editor {

/// A line in which a document and its built text differ.
struct LineDifference {
    int line = 0;
    std::optional<std::string_view> built;  ///< empty if the built text ends above it

    bool holdsIn(const TextBuffer& buffer) const {
        if (line >= buffer.lineCount() || !built) return (line < buffer.lineCount()) != built.has_value();
        return buffer.line(line) != *built && withPlainSpaces(std::string(buffer.line(line))) != *built;
    }
};

/// What is known of a document against the loaded program. Each part is worked out when first asked for.
struct DocumentSet::BuiltSource {
    const Document* document = nullptr;
    std::string path;
    std::optional<int> file;
    std::optional<std::uint64_t> mappedVersion;
    EditedLines lines;
    std::uint64_t comparedVersion = 0;
    std::optional<LineDifference> difference;
    std::vector<std::optional<Address>> addresses;  ///< by built line; empty until it is asked for

    const EditedLines& linesIn(const Program* program) {
        // Typing within a line moves no line, and so needs no new comparison.
        if (file && std::exchange(mappedVersion, document->linesVersion()) != document->linesVersion())
            lines = EditedLines(program->debug.files[*file].text, document->buffer());
        return lines;
    }
};

namespace {

const SourceFile* sourceAt(const Program* program, const std::string& path) {
    if (program == nullptr) return nullptr;
    const std::vector<SourceFile>& files = program->debug.files;
    auto found = std::ranges::find(files, path, &SourceFile::path);
    if (found == files.end()) {
        found =
            std::ranges::find_if(files, [&](const SourceFile& file) { return samePath(file.path, path); });
    }
    return found == files.end() ? nullptr : &*found;
}

std::optional<LineDifference> firstDifference(std::string_view built, const TextBuffer& buffer) {
    LineDifference candidate;
    for (std::size_t start = 0; start <= built.size(); ++candidate.line) {
        const std::size_t end = std::min(built.find('\n', start), built.size());
        candidate.built = built.substr(start, end - start);
        if (candidate.holdsIn(buffer)) return candidate;
        start = end + 1;
    }
    candidate.built.reset();
    return candidate.holdsIn(buffer) ? std::optional(candidate) : std::nullopt;
}

}  // namespace

DocumentSet::DocumentSet() = default;
DocumentSet::~DocumentSet() = default;

void DocumentSet::activate(Document& document) {
    if (active_ != &document) activeBefore_ = std::exchange(active_, &document);
    versionAtActivation_ = newestVersion();
}

Document* DocumentSet::find(const std::string& path) const {
    for (const auto& document : documents_) {
        if (document->path() == path) return document.get();
    }
    for (const auto& document : documents_) {
        if (samePath(document->path(), path)) return document.get();
    }
    return nullptr;
}

Result<Document*> DocumentSet::open(const std::string& path) {
    if (Document* document = find(path)) return document;
    if (const SourceFile* source = sourceAt(program_.get(), path); source != nullptr && source->isListing) {
        return &add(std::make_unique<Document>(absolutePath(path), source->text, Document::Kind::Listing));
    }
    const Result<DecodedText> file = readTextFile(path);
    if (!file) return file.error();
    return &add(std::make_unique<Document>(absolutePath(path), file->text, Document::Kind::File, file->form));
}

Document& DocumentSet::add(std::unique_ptr<Document> document) {
    documents_.push_back(std::move(document));
    if (active_ == nullptr) active_ = documents_.back().get();
    return *documents_.back();
}

void DocumentSet::close(Document& document) {
    std::erase_if(builtSources_, [&](const auto& built) { return built->document == &document; });
    const bool wasActive = active_ == &document;
    if (activeBefore_ == &document) activeBefore_ = nullptr;
    const auto next =
        documents_.erase(std::ranges::find(documents_, &document, &std::unique_ptr<Document>::get));
    if (wasActive) active_ = std::exchange(activeBefore_, nullptr);
    if (active_ == nullptr && !documents_.empty())
        active_ = (next == documents_.end() ? documents_.back() : *next).get();
}

void DocumentSet::goTo(Document& document, int line, int column) {
    activate(document);
    document.endMerge();
    document.setCursor(document.buffer().positionAt(line, column));
}

Status DocumentSet::reveal(const Place& place) {
    return show(place, false);
}

Status DocumentSet::revealBuilt(const Place& place) {
    return show(place, true);
}

Status DocumentSet::show(const Place& place, bool builtLines) {
    if (place.file.empty()) return failure("this has no place in a file");
    const Result<Document*> opened = open(place.file);
    if (!opened) return opened.error();
    Document& document = **opened;
    activate(document);
    ++reveals_;
    if (place.line > 0)
        goTo(document, builtLines ? editedLine(document, place.line) : place.line, place.column);
    return Done{};
}

Status DocumentSet::edit(const std::string& path, std::vector<TextEdit> edits, const EditOptions& options) {
    const Result<Document*> document = open(path);
    if (!document) return document.error();
    if (!(*document)->apply(std::move(edits), options)) return errorAt({path}, "a listing cannot be edited");
    return Done{};
}

Document* DocumentSet::undoTarget() const {
    Document* target = active_;
    for (const auto& document : documents_) {
        const bool editedFromElsewhere = document->versionToHear() == document->version();
        if (editedFromElsewhere && document->version() > std::max(target->version(), versionAtActivation_))
            target = document.get();
    }
    return target;
}

bool DocumentSet::canUndo() const {
    return active_ != nullptr && undoTarget()->canUndo();
}

bool DocumentSet::canRedo() const {
    return active_ != nullptr && undoTarget()->canRedo();
}

SourceReader DocumentSet::sources() const {
    SourceReader reader;
    for (const auto& document : documents_) {
        if (!document->readOnly()) reader.setUnsaved(document->path(), document->text());
    }
    return reader;
}

void DocumentSet::setProgram(std::shared_ptr<const Program> program) {
    program_ = std::move(program);
    builtSources_.clear();
    for (const auto& document : documents_) {
        const SourceFile* source =
            document->readOnly() ? sourceAt(program_.get(), document->path()) : nullptr;
        if (source != nullptr && source->text != document->text()) document->reload(source->text);
    }
}

DocumentSet::BuiltSource& DocumentSet::builtSource(const Document& document) const {
    for (const auto& built : builtSources_) {
        if (built->document == &document && built->path == document.path()) return *built;
    }
    auto built = std::make_unique<BuiltSource>(BuiltSource{&document, document.path()});
    if (const SourceFile* source = sourceAt(program_.get(), document.path())) {
        built->file = static_cast<int>(source - program_->debug.files.data());
    }
    return *builtSources_.emplace_back(std::move(built));
}

std::optional<int> DocumentSet::fileIndex(const Document& document) const {
    return builtSource(document).file;
}

bool DocumentSet::differsFromBuilt(const Document& document) const {
    BuiltSource& built = builtSource(document);
    if (built.file && std::exchange(built.comparedVersion, document.version()) != document.version()) {
        // The line that differed before nearly always still does, which spares each key a whole comparison.
        if (!built.difference || !built.difference->holdsIn(document.buffer())) {
            built.difference = firstDifference(program_->debug.files[*built.file].text, document.buffer());
        }
    }
    return built.difference.has_value();
}

int DocumentSet::editedLine(const Document& document, int builtLine) const {
    return builtSource(document).linesIn(program_.get()).editedLine(builtLine);
}

std::optional<int> DocumentSet::builtLine(const Document& document, int editedLine) const {
    return builtSource(document).linesIn(program_.get()).builtLine(editedLine);
}

std::optional<std::uint32_t> DocumentSet::addressOfLine(const Document& document, int editedLine) const {
    BuiltSource& built = builtSource(document);
    if (built.file && built.addresses.empty()) {
        built.addresses.resize(std::ranges::count(program_->debug.files[*built.file].text, '\n') + 2);
        for (const LineEntry& entry : program_->debug.lines) {
            const bool isOurs =
                entry.file == *built.file && entry.line > 0 && entry.line < std::ssize(built.addresses);
            if (isOurs && entry.startsLine && !built.addresses[entry.line])
                built.addresses[entry.line] = entry.address;
        }
    }
    const std::optional<int> line = builtLine(document, editedLine);
    return line && *line < std::ssize(built.addresses) ? built.addresses[*line] : std::nullopt;
}

void DocumentSet::setDiagnostics(Diagnostics diagnostics, std::uint64_t checkedVersion) {
    // Spell each path as its document does, so that views can compare them as strings.
    std::map<std::string, std::string> spellings;
    for (Diagnostic& diagnostic : diagnostics) {
        std::string& file = diagnostic.place.file;
        if (file.empty()) continue;
        const auto [spelling, isNew] = spellings.try_emplace(file);
        if (isNew) {
            const Document* document = find(file);
            spelling->second = document != nullptr ? document->path() : absolutePath(file);
        }
        file = spelling->second;
    }
    diagnostics_ = std::move(diagnostics);
    checkedVersion_ = std::min(checkedVersion, newestVersion());
}

Status DocumentSet::applyFix(const Diagnostic& diagnostic) {
    if (!diagnostic.fix) return failure("this problem has no fix");
    const Result<Document*> opened = open(diagnostic.place.file);
    if (!opened) return opened.error();
    const Document& document = **opened;
    if (document.version() > checkedVersion_ && (document.canUndo() || document.canRedo())) {
        return failure("the text has just changed and is being checked again");
    }
    const TextEdit change = document.buffer().editFor(*diagnostic.fix);
    const Position end = endOfText(change.range.begin, change.text);
    return edit(document.path(), {change}, {.selectionAfter = Selection{end, end}});
}

std::uint64_t DocumentSet::newestVersion() const {
    std::uint64_t newest = 0;
    for (const auto& document : documents_) newest = std::max(newest, document->version());
    return newest;
}

}  // namespace trackside::editor
