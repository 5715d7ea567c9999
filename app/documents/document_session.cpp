// The part of DocumentService that carries work from one run to the next.
#include <fmt/core.h>

#include <algorithm>

#include "app/documents/document_service.h"
#include "core/base/paths.h"
#include "core/base/strings.h"

namespace trackside::app {

Session DocumentService::session() const {
    Session session;
    const editor::DocumentSet& documents = context_.documents();
    for (const auto& document : documents.all()) {
        if (document->kind() == editor::Document::Kind::Untitled) continue;
        const Place cursor = document->placeOfCursor();
        Session::Tab tab{cursor.file, cursor.line, cursor.column};
        const Project* project = builder_.holderOf(tab.path);
        if (project != nullptr && project->paths != std::vector{tab.path}) tab.program = project->paths;
        session.tabs.push_back(std::move(tab));
        if (document.get() == documents.active()) session.active = document->path();
    }
    const Project* loaded = builder_.loaded();
    if (loaded != nullptr && !loaded->paths.front().starts_with(untitledFolder_))
        session.program = loaded->paths;
    return session;
}

void DocumentService::restore(const Session& session) {
    editor::DocumentSet& documents = context_.documents();
    const auto allExist = [](const std::vector<std::string>& paths) {
        return !paths.empty() &&
               std::ranges::all_of(paths, [](const std::string& path) { return stampOf(path).exists; });
    };
    for (const Session::Tab& tab : session.tabs) {
        if (allExist(tab.program)) builder_.projectOf(tab.program).files.insert(tab.path);
        Result<editor::Document*> document = documents.open(tab.path);
        if (!document && (allExist(tab.program) || allExist({tab.path}))) {
            Project& project = builder_.projectOf(tab.path);
            builder_.check(project);
            if (const SourceFile* source = project.sourceAt(tab.path); source != nullptr && source->isListing)
                document = showSource(*source);
        }
        if (document) (*document)->setCursor((*document)->buffer().positionAt(tab.line, tab.column));
    }
    if (editor::Document* active = documents.find(session.active)) documents.activate(*active);
    Project* project = allExist(session.program) ? &builder_.projectOf(session.program) : builder_.active();
    if (project != nullptr) builder_.loadNow(*project, false);
}

void DocumentService::offerRecovery() {
    Recovery::Abandoned abandoned = recovery_.claimAbandoned();
    for (const Diagnostic& problem : abandoned.problems)
        context_.notify(warningAt(problem.place, problem.message));
    std::erase_if(abandoned.drafts, [](const Draft& draft) {
        const Result<DecodedText> saved = readTextFile(draft.path);
        return saved && saved->text == draft.text;
    });
    if (abandoned.drafts.empty()) return recovery_.dropClaimed();
    std::string names;
    for (const Draft& draft : abandoned.drafts)
        names += "\n" + (draft.untitled ? fileName(draft.path) : draft.path);
    context_.ask(
        {"Restore unsaved edits?",
         fmt::format(
             "Trackside ended before these were saved:\n{}\n\nRestoring changes no file until you save.",
             names),
         {{"Restore", [this, drafts = std::move(abandoned.drafts)] { restoreDrafts(drafts); }},
          {"Discard", [this] { recovery_.dropClaimed(); }, ui::ButtonKind::Danger},
          {"Ask next time"}}});
}

void DocumentService::restoreDrafts(const std::vector<Draft>& drafts) {
    using editor::Document;
    editor::DocumentSet& documents = context_.documents();
    for (const Draft& draft : drafts) {
        // Over the file's text the draft is an edit, so Undo shows what is on disk, or an older draft.
        const Result<Document*> opened = draft.untitled ? failure("") : documents.open(draft.path);
        Document* document = opened && !(*opened)->readOnly() ? *opened : nullptr;
        if (document == nullptr) {
            const bool keepsPath = !draft.untitled && !opened;
            document = &documents.add(std::make_unique<Document>(
                keepsPath ? draft.path : untitledPath(extensionOf(draft.path)), draft.text,
                keepsPath ? Document::Kind::File : Document::Kind::Untitled, draft.form));
            document->markUnsaved();
        }
        document->setText(draft.text, {.heardAtOnce = true});
        document->setCursor(draft.cursor);
        documents.activate(*document);
    }
    if (recovery_.flush(documents)) recovery_.dropClaimed();
    context_.focusPanel(ui::kEditorPanel);
    context_.notify("Restored " + counted(std::ssize(drafts), "file"));
}

}  // namespace trackside::app
