#include "app/documents/saver.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/base/paths.h"
#include "core/base/strings.h"
#include "core/base/system.h"
#include "core/project/file_kind.h"

namespace trackside::app {
namespace {

using editor::Document;

/// A source finds its side files by its stem, so under a new name it needs copies, unless it has its own.
Status copySideFiles(const std::string& from, const std::string& to, const editor::DocumentSet& documents) {
    if (kindOfFile(to) != FileKind::Source) return Done{};
    for (const std::string_view extension : {".ini", ".hot", ".hsm", ".evt"}) {
        const std::optional<std::string> side = findSideFile(from, extension);
        if (!side || findSideFile(to, extension)) continue;
        const Document* open = documents.find(*side);
        const Result<Bytes> bytes =
            open != nullptr ? encodeText(open->text(), open->form(), *side) : readFile(*side);
        if (!bytes) return bytes.error();
        if (Status written = writeFile(withExtension(to, extension), *bytes); !written) return written;
    }
    return Done{};
}

/// Where the user last worked, but not among the examples, which lie in a hidden folder.
std::string folderForNewFile(const std::vector<std::string>& recentFiles) {
    const std::string examples = absolutePath(userFolder(UserFolder::Data)) + '/';
    const auto own = std::ranges::find_if(
        recentFiles, [&](const std::string& path) { return !path.starts_with(examples); });
    return own == recentFiles.end() ? absolutePath(".") : folderOf(*own);
}

Document* firstUnsaved(const editor::DocumentSet& documents) {
    const auto found =
        std::ranges::find_if(documents.all(), [](const auto& document) { return document->modified(); });
    return found == documents.all().end() ? nullptr : found->get();
}

}  // namespace

void Saver::save(const std::string& path, const Then& then) {
    const Document* document = context_.documents().find(path);
    if (document == nullptr || document->readOnly()) return;
    if (document->kind() == Document::Kind::Untitled) return saveAs(path, then);
    if (!document->modified()) {
        builder_.noteSaved(path);
        if (then) then();
        return;
    }
    const Result<DecodedText> onDisk = readTextFile(path);
    if (!onDisk || document->isSavedText(onDisk->text) || onDisk->text == document->text())
        return write(path, path, then);
    context_.ask({"Overwrite " + fileName(path) + "?",
                  "Another program has changed this file since it was opened or saved here. Saving replaces "
                  "those changes.",
                  {{"Overwrite", [=, this] { write(path, path, then); }},
                   {"Save as…", [=, this] { saveAs(path, then); }},
                   {"Cancel"}}});
}

void Saver::saveAs(const std::string& path, const Then& then) {
    Document* document = context_.documents().find(path);
    if (document == nullptr || document->readOnly()) return;
    const bool untitled = document->kind() == Document::Kind::Untitled;
    const std::string start =
        untitled ? joinPath(folderForNewFile(context_.preferences().recentFiles), fileName(path)) : path;
    context_.pickFile({.kind = ui::FileRequest::Kind::Save,
                       .title = "Save " + fileName(path) + " as",
                       .start = start,
                       .extensions = {extensionOf(path)},
                       .chosen = [=, this](const std::string& target) { write(path, target, then); }});
}

void Saver::saveAll(const Then& then) {
    if (const Document* document = firstUnsaved(context_.documents())) {
        save(std::string(document->path()), [=, this] { saveAll(then); });
    } else if (then) {
        then();
    }
}

void Saver::write(const std::string& path, const std::string& target, const Then& then) {
    Document* document = context_.documents().find(path);
    if (document == nullptr) return;
    const Result<Bytes> bytes = encodeText(document->text(), document->form(), path);
    if (!bytes) return askToChangeEncoding(path, target, bytes.error(), then);
    const Document* other = context_.documents().find(target);
    const bool isTaken = other != nullptr && other != document && (other->modified() || other->readOnly());
    const Status written =
        isTaken ? failure("that file is open in another tab; close it first") : writeFile(target, *bytes);
    if (!written) {
        return context_.ask({"Could not save " + fileName(target),
                             fmt::format("{}: {}.\nThe file is as it was, and your edits are still here.",
                                         target, written.error().message),
                             {{"Save as…", [=, this] { saveAs(path, then); }}, {"Cancel"}}});
    }
    if (other != nullptr && other != document) closeNow(std::string(other->path()));
    noteWritten(*document, absolutePath(target));
    if (then) then();
}

void Saver::noteWritten(Document& document, const std::string& target) {
    const std::string before = document.path();
    document.markSaved(target);
    watcher_.accept(target);
    if (target != before) {
        if (const Status copied = copySideFiles(before, target, context_.documents()); !copied)
            context_.notify(copied.error());
        builder_.replacePath(before, target);
        builder_.noteChange(before);
        builder_.noteChange(target);
        context_.noteRecent(target);
    }
    builder_.noteSaved(target);
    context_.notify("Saved " + fileName(target));
}

void Saver::askToChangeEncoding(const std::string& path, const std::string& target, const Diagnostic& why,
                                const Then& then) {
    const auto saveAsUtf8 = [=, this] {
        if (Document* document = context_.documents().find(path))
            document->setForm({.lineEnd = document->form().lineEnd});
        write(path, target, then);
    };
    context_.ask({"Save " + fileName(path) + " as UTF-8?",
                  fmt::format("Line {}: {}, the file's encoding.", why.place.line, why.message),
                  {{"Save as UTF-8", saveAsUtf8}, {"Cancel"}}});
}

void Saver::close(const std::string& path) {
    Document* document = context_.documents().find(path);
    if (document == nullptr || !document->modified()) return closeNow(path);
    // Not by its path, which Save As changes, nor as the active one, which a breakpoint may change.
    const auto closeSaved = [this, document] {
        const auto& all = context_.documents().all();
        if (std::ranges::find(all, document, &std::unique_ptr<Document>::get) != all.end())
            closeNow(std::string(document->path()));
    };
    context_.documents().activate(*document);
    context_.ask({"Save " + fileName(path) + "?",
                  "It has edits that have not been saved.",
                  {{"Save", [=, this] { save(path, closeSaved); }},
                   {"Don't save", [=, this] { closeNow(path); }, ui::ButtonKind::Danger},
                   {"Cancel"}}});
}

void Saver::closeNow(const std::string& path) {
    Document* document = context_.documents().find(path);
    if (document == nullptr) return;
    const bool hadEdits = document->modified();
    context_.documents().close(*document);
    builder_.noteClosed(path, hadEdits);
}

void Saver::settleAll(const Then& then) {
    std::string names;
    int count = 0;
    for (const auto& document : context_.documents().all()) {
        if (document->modified()) names += (count++ == 0 ? "" : ", ") + fileName(document->path());
    }
    if (count == 0) return then();
    context_.ask({"Save before quitting?",
                  fmt::format("There are unsaved edits in {}: {}.", counted(count, "file"), names),
                  {{count == 1 ? "Save" : "Save all", [=, this] { saveAll(then); }},
                   {"Don't save", then, ui::ButtonKind::Danger},
                   {"Cancel"}}});
}

void Saver::followDisk(const std::string& path) {
    Document* document = context_.documents().find(path);
    if (document == nullptr || document->kind() != Document::Kind::File) return;
    const Result<DecodedText> onDisk = readTextFile(path);
    if (!onDisk) {
        document->markUnsaved();
        return context_.notify(
            fmt::format("{} is kept here, unsaved; {}", fileName(path), onDisk.error().message),
            ui::Notice::Kind::Warning);
    }
    if (onDisk->text == document->text() || document->isSavedText(document->text())) return reload(path);
    if (document->isSavedText(onDisk->text) || !askingToReload_.insert(path).second) return;
    document->markUnsaved();
    const auto keep = [=, this] { askingToReload_.erase(path); };
    const auto take = [=, this] {
        keep();
        reload(path);
    };
    context_.ask({fileName(path) + " has changed on disk",
                  "Another program has changed this file, and you have unsaved edits of it. If you reload "
                  "it, Undo brings them back.",
                  {{"Reload", take}, {"Keep my edits", keep}}});
}

void Saver::reload(const std::string& path) {
    Document* document = context_.documents().find(path);
    const Result<DecodedText> onDisk = readTextFile(path);
    if (document == nullptr || !onDisk) return;
    if (onDisk->text != document->text())
        context_.notify("Reloaded " + fileName(path) + ", which another program changed");
    document->reload(onDisk->text);
    document->setForm(onDisk->form);
    builder_.noteChange(path);
}

}  // namespace trackside::app
