#include "app/documents/document_service.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "app/documents/templates.h"
#include "core/base/paths.h"
#include "core/base/strings.h"
#include "core/project/disassembly.h"
#include "core/project/file_kind.h"
#include "debugger/debugger.h"
#include "widgets/controls/frame.h"
#include "widgets/editor/panels.h"

namespace trackside::app {
namespace {

using editor::Document;

bool isEditable(const std::string& path) {
    const FileKind kind = kindOfFile(path);
    const std::string extension = extensionOf(path);
    return kind == FileKind::Source || kind == FileKind::Tune || extension == ".ini" || extension == ".hot";
}

const Diagnostic* firstError(const Project& project) {
    const auto found = std::ranges::find(project.built.diagnostics, Severity::Error, &Diagnostic::severity);
    return found == project.built.diagnostics.end() ? nullptr : &*found;
}

std::string nameOf(const Project& project) {
    return fileName(project.paths.front());
}

}  // namespace

DocumentService::DocumentService(ui::Context& context, const std::string& stateFolder, OpenOptions defaults)
    : context_(context),
      watcher_([&context] { context.wake(); }),
      recovery_(joinPath(stateFolder, "recovery"), [&context] { context.wake(); }),
      builder_(context.documents(), std::move(defaults), makeListener()),
      saver_(context, builder_, watcher_),
      untitledFolder_(absolutePath(joinPath(stateFolder, "untitled"))) {}

Builder::Listener DocumentService::makeListener() {
    return {.load =
                [this](const ProgramPtr& program) {
                    context_.send([program](Debugger& debugger) { debugger.load(program); });
                },
            .reload =
                [this](const ProgramPtr& program) {
                    context_.send([program](Debugger& debugger) { debugger.reload(program); });
                },
            .reported = [this](const Project& project) { report(project); },
            .built = [this] { watchFiles(); },
            .wake = [&context = context_] { context.wake(); }};
}

AtStake DocumentService::atStake() const {
    const View& view = context_.view();
    if (view.state != RunState::Stopped) return AtStake::Run;
    return view.historyEnd != Moment{} ? AtStake::Recording : AtStake::Nothing;
}

void DocumentService::open(const std::vector<std::string>& paths) {
    std::vector<std::string> binaries;
    std::vector<std::pair<Project*, Document*>> opened;
    const auto note = [&](Project* project) {
        if (project != nullptr) opened.emplace_back(project, context_.documents().active());
    };
    for (const std::string& given : paths) {
        std::string path = absolutePath(given);
        if (path.size() > 1 && path.ends_with('/')) path.pop_back();
        if (!isEditable(path)) path = mainFileOf(path);
        if (isEditable(path)) {
            note(openText(path));
        } else {
            binaries.push_back(path);
        }
    }
    if (!binaries.empty()) note(openBinaries(binaries));
    if (opened.empty()) return;
    const auto [project, document] = opened.front();
    if (document != nullptr) context_.documents().activate(*document);
    if (project != builder_.loaded()) builder_.loadNow(*project, false);
    if (project->errorCount() > 0) context_.showPanel(editor::kProblemsPanel);
}

Project* DocumentService::openText(const std::string& path) {
    if (const Status shown = context_.documents().reveal({path}); !shown) {
        context_.notify(shown.error());
        return nullptr;
    }
    context_.noteRecent(path);
    context_.focusPanel(ui::kEditorPanel);
    return &builder_.projectOf(context_.documents().active()->path());
}

Project* DocumentService::openBinaries(const std::vector<std::string>& paths) {
    Project& project = builder_.projectOf(paths);
    builder_.check(project);
    if (!project.built.program) {
        if (const Diagnostic* error = firstError(project)) context_.notify(*error);
        builder_.forget(project);
        return nullptr;
    }
    for (const std::string& path : paths) context_.noteRecent(path);
    if (const SourceFile* source = project.mainSource()) {
        if (Document* document = showSource(*source)) context_.documents().activate(*document);
        context_.focusPanel(ui::kEditorPanel);
        context_.notify("Opened " + nameOf(project));
    } else {
        context_.notify(fmt::format("Opened {}, which has no tab. F5 plays it until you choose or edit one",
                                    nameOf(project)));
    }
    return &project;
}

Document* DocumentService::showSource(const SourceFile& source) {
    editor::DocumentSet& documents = context_.documents();
    if (source.isListing && documents.find(source.path) == nullptr) {
        return &documents.add(
            std::make_unique<Document>(absolutePath(source.path), source.text, Document::Kind::Listing));
    }
    const Result<Document*> document = documents.open(source.path);
    if (!document) context_.notify(document.error());
    return document ? *document : nullptr;
}

std::string DocumentService::untitledPath(std::string_view extension) const {
    std::string path = joinPath(untitledFolder_, fmt::format("untitled{}", extension));
    for (int number = 2; context_.documents().find(path) != nullptr; ++number) {
        path = joinPath(untitledFolder_, fmt::format("untitled-{}{}", number, extension));
    }
    return path;
}

void DocumentService::openNew(std::string_view extension) {
    editor::DocumentSet& documents = context_.documents();
    const std::string path = untitledPath(extension);
    documents.activate(
        documents.add(std::make_unique<Document>(path, templateFor(extension), Document::Kind::Untitled)));
    context_.focusPanel(ui::kEditorPanel);
    builder_.loadNow(builder_.projectOf(path), false);
}

void DocumentService::makeListingEditable() {
    Document* listing = context_.documents().active();
    if (listing == nullptr || !listing->readOnly()) return;
    const std::string hitFile = listing->path();
    const int line = listing->cursor().line + 1;
    const Result<std::string> source = writeEditableSource(hitFile, builder_.projectOf(hitFile).options);
    if (!source) return context_.notify(source.error());
    const std::string path = absolutePath(*source);
    if (const Status shown = context_.documents().reveal({path, line}); !shown)
        return context_.notify(shown.error());
    // The source has the listing's lines.
    context_.send([hitFile, path](Debugger& debugger) {
        for (Breakpoint& each : debugger.breakpoints().list()) {
            if (each.spec.location.file != hitFile) continue;
            each.spec.location.file = path;
            debugger.breakpoints().change(each.id, each.spec);
        }
    });
    builder_.replacePath(hitFile, path);
    saver_.close(hitFile);
    builder_.loadNow(builder_.projectOf(path), false);
    context_.noteRecent(path);
    context_.notify(
        fmt::format("Wrote {}, which builds to the same bytes as {}", fileName(path), fileName(hitFile)));
}

void DocumentService::update(double now) {
    // A step back over a live edit brings the older program back.
    if (const ProgramPtr& viewed = context_.view().machine->program; viewed != viewedProgram_) {
        // The very first view is older than the program that the start has loaded.
        const bool isFirst = std::exchange(viewedProgram_, viewed) == nullptr;
        if (!isFirst && viewed != context_.documents().program()) context_.documents().setProgram(viewed);
    }
    const auto& documents = context_.documents().all();
    if (!std::ranges::equal(documents, watchedDocuments_, {},
                            [](const auto& document) { return document->path(); }))
        watchFiles();
    for (const std::string& path : watcher_.takeChanged()) {
        const Document* document = context_.documents().find(path);
        if (document != nullptr && !document->readOnly()) {
            saver_.followDisk(path);
        } else {
            builder_.noteChange(path);
        }
    }
    if (const std::optional<double> wait = builder_.update(now, atStake())) ui::requestFrame(*wait);
    if (const std::optional<double> wait = recovery_.update(context_.documents(), now))
        ui::requestFrame(*wait);
    if (const std::optional<Diagnostic> failed = recovery_.takeFailure()) {
        context_.notify(
            "Unsaved edits are not safe from a crash: " + toString(failed->place) + ": " + failed->message,
            ui::Notice::Kind::Warning);
    }
}

void DocumentService::watchFiles() {
    watchedDocuments_.clear();
    for (const auto& document : context_.documents().all()) watchedDocuments_.push_back(document->path());
    std::set<std::string> texts(watchedDocuments_.begin(), watchedDocuments_.end());
    std::set<std::string> samples;
    for (const auto& project : builder_.projects()) {
        // A game has too many side files to look at them all in every round.
        (isCollection(project->paths.front()) ? samples : texts)
            .insert(project->files.begin(), project->files.end());
        samples.insert(project->samples.begin(), project->samples.end());
    }
    watcher_.watchTexts(texts);
    watcher_.watchSamples(samples);
}

void DocumentService::whenBuilt(const std::function<void()>& then, ui::Subject subject) {
    Project* project = subject == ui::Subject::LoadedProgram && builder_.loaded() != nullptr
                           ? builder_.loaded()
                           : builder_.active();
    if (project == nullptr) return context_.notify("Open a file first, or start one with File > New");
    const bool playing = project == builder_.loaded() && atStake() == AtStake::Run;
    if (builder_.loadNow(*project, playing)) return then();
    context_.showPanel(editor::kProblemsPanel);
    context_.notify(fmt::format("{} has {}{}", nameOf(*project), counted(project->errorCount(), "error"),
                                playing ? "; the last good version plays on" : ", and cannot run"),
                    ui::Notice::Kind::Warning);
    if (playing) then();
}

void DocumentService::report(const Project& project) {
    const int errors = project.errorCount();
    const auto warnings = std::ssize(project.built.diagnostics) - errors;
    if (errors > 0 || !project.built.program) {
        context_.showPanel(editor::kProblemsPanel);
        return context_.notify(fmt::format("{} has {}", nameOf(project), counted(errors, "error")),
                               ui::Notice::Kind::Warning);
    }
    context_.notify(fmt::format("Built {}: {} of code{}", nameOf(project),
                                counted(std::ssize(project.built.program->code), "byte"),
                                warnings > 0 ? ", " + counted(warnings, "warning") : ""));
}

void DocumentService::requestClose(std::function<void()> then) {
    saver_.settleAll([this, then = std::move(then)] {
        recovery_.discardAll(context_.documents());
        then();
    });
}

}  // namespace trackside::app
