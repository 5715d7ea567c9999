#include "app/documents/builder.h"

#include <algorithm>
#include <utility>

#include "core/base/paths.h"

namespace trackside::app {
namespace {

std::optional<LineRange> loopOf(const editor::Document& document) {
    const std::optional<editor::LineSpan> lines = document.loop();
    return lines ? std::optional(LineRange{lines->first + 1, lines->last + 1}) : std::nullopt;
}

/// A HIT file's code does not change with its source, so from the first edit on the source is built instead.
void preferSource(Project& project, const std::string& edited) {
    if (project.sourceAt(edited) == nullptr ||
        std::ranges::find(project.paths, edited) != project.paths.end())
        return;
    const auto namesake = std::ranges::find_if(project.paths, [&](const std::string& path) {
        return extensionOf(path) == ".hit" && stemOf(path) == stemOf(edited);
    });
    if (namesake != project.paths.end()) {
        *namesake = edited;
    } else if (isCollection(project.paths.front())) {
        project.paths = {edited};
    } else if (project.paths.size() == 1) {
        project.paths = {absolutePath(project.mainSource()->path)};
    }
}

}  // namespace

Builder::Builder(editor::DocumentSet& documents, OpenOptions defaults, Listener listener)
    : documents_(documents), defaults_(std::move(defaults)), listener_(std::move(listener)) {}

std::shared_ptr<Project> Builder::share(const Project& project) const {
    return *std::ranges::find(projects_, &project, &std::shared_ptr<Project>::get);
}

Project* Builder::active() {
    const editor::Document* document = documents_.active();
    if (document != activeAtLoad_ || documents_.reveals() != revealsAtLoad_) activeAtLoad_ = nullptr;
    return document == activeAtLoad_ ? loaded_.get() : &projectOf(document->path());
}

Project* Builder::holderOf(const std::string& path) const {
    if (loaded_ && loaded_->holds(path)) return loaded_.get();
    // The newest first: an include that was opened before its main file belongs to that from then on.
    for (auto project = projects_.rbegin(); project != projects_.rend(); ++project) {
        if ((*project)->holds(path)) return project->get();
    }
    return nullptr;
}

Project& Builder::projectOf(const std::string& path) {
    if (Project* holder = holderOf(path)) return *holder;
    Project& project = projectOf(std::vector{mainFileOf(path)});
    project.files.insert(path);
    return project;
}

Project& Builder::projectOf(const std::vector<std::string>& paths) {
    for (const auto& project : projects_) {
        if (project->paths == paths) return *project;
    }
    return *projects_.emplace_back(
        std::make_shared<Project>(Project{paths, defaults_, {paths.begin(), paths.end()}}));
}

std::optional<double> Builder::update(double now, AtStake atStake) {
    noticeEdits(now);
    if (job_.finished()) finish();
    Project* front = active();
    const bool waits = front != nullptr && front != loaded_.get();
    const bool mayLoad =
        atStake == AtStake::Nothing || (atStake == AtStake::Recording && front == editedSinceLoad_);
    if (waits && mayLoad && !front->stale() && front->built.program) giveToDebugger(*front);
    showDiagnostics();
    if (job_.pending()) return std::nullopt;
    if (loaded_ && reloadWanted_ && loaded_->stale()) {
        start(*loaded_);
    } else if (toReport_) {
        start(*toReport_);
    } else if (front != nullptr && front->stale()) {
        if (now < checkAt_ && !front->isTune()) return checkAt_ - now;
        start(*front);
    }
    return std::nullopt;
}

void Builder::noticeEdits(double now) {
    for (const auto& document : documents_.all()) {
        // A document is first seen unedited, unless a panel opened it in order to edit it.
        const auto [seen, isNew] =
            seenVersions_.try_emplace(document->path(), document->modified() ? 0 : document->version());
        const std::uint64_t before = std::exchange(seen->second, document->version());
        const bool edited = before != document->version() && !document->readOnly();
        if (edited) checkAt_ = now + kCheckDelaySeconds;
        if (edited && document.get() == activeAtLoad_) activeAtLoad_ = nullptr;
        for (const auto& project : projects_) {
            const bool loopMoved =
                project->paths.front() == document->path() && project->options.loop != loopOf(*document);
            if (!loopMoved && !(edited && project->holds(document->path()))) continue;
            noteEdit(*project, *document);
            reloadWanted_ |= project == loaded_ && (project->isTune() || document->versionToHear() > before);
        }
    }
}

void Builder::noteEdit(Project& project, const editor::Document& document) {
    preferSource(project, document.path());
    if (project.isTune()) project.options.loop = loopOf(document);
    ++project.revision;
    editedSinceLoad_ = &project;
}

void Builder::start(Project& project) {
    running_ = {share(project), project.revision, documents_.newestVersion()};
    OpenOptions options = project.options;
    options.sources = documents_.sources();
    job_.start([paths = project.paths, options = std::move(options)] { return build(paths, options); },
               listener_.wake);
}

void Builder::finish() {
    Build result = job_.take();
    const Running done = std::exchange(running_, {});
    Project& project = *done.project;
    project.built = std::move(result.opened);
    project.builtRevision = done.revision;
    project.builtTextVersion = done.textVersion;
    // A failed build stops early, and does not show that the other files have left the project.
    project.files.merge(result.files);
    if (project.built.program) project.samples = std::move(result.samples);

    if (done.project == loaded_) reloadIfWanted();
    showDiagnostics();
    if (done.project == toReport_ && !project.stale()) listener_.reported(*std::exchange(toReport_, nullptr));
    listener_.built();
}

void Builder::reloadIfWanted() {
    if (!reloadWanted_) return;
    if (!isBroken(*loaded_)) giveToDebugger(*loaded_);
    reloadWanted_ = loaded_->stale();
}

bool Builder::isBroken(const Project& project) const {
    // Tunes play with their errors, and one that came with some must still be editable as it plays.
    return !project.built.program || (&project == loaded_.get() && project.errorCount() > loadedErrors_);
}

void Builder::giveToDebugger(Project& project) {
    const bool same = &project == loaded_.get();
    editedSinceLoad_ = nullptr;
    if (same && loadedRevision_ == project.builtRevision) return;
    loaded_ = share(project);
    loadedRevision_ = project.builtRevision;
    loadedErrors_ = project.errorCount();
    if (!same) {
        activeAtLoad_ = documents_.active();
        revealsAtLoad_ = documents_.reveals();
        reloadWanted_ = false;
    }
    // Breakpoints move with their lines only from one version of a program to the next.
    const ProgramPtr earlier = std::exchange(project.lastLoaded, project.built.program);
    if (!same && earlier && earlier != project.built.program) listener_.load(earlier);
    documents_.setProgram(project.built.program);
    (same ? listener_.reload : listener_.load)(project.built.program);
}

void Builder::showDiagnostics() {
    const Project* front = active();
    if (front == shown_.get() && (front == nullptr || front->builtRevision == shownRevision_)) return;
    shown_ = front != nullptr ? share(*front) : nullptr;
    shownRevision_ = front != nullptr ? front->builtRevision : 0;
    documents_.setDiagnostics(front != nullptr ? front->built.diagnostics : Diagnostics(),
                              front != nullptr ? front->builtTextVersion : 0);
}

void Builder::check(Project& project) {
    noticeEdits(0);
    if (job_.pending()) finish();
    if (!project.stale()) return;
    start(project);
    finish();
}

bool Builder::loadNow(Project& project, bool playing) {
    check(project);
    if (!project.built.program || (playing && isBroken(project))) return false;
    giveToDebugger(project);
    return true;
}

void Builder::rebuild(Project& project, bool report) {
    ++project.revision;
    checkAt_ = 0;
    reloadWanted_ |= &project == loaded_.get();
    if (report) toReport_ = share(project);
}

void Builder::noteSaved(const std::string& path) {
    noticeEdits(0);
    checkAt_ = 0;
    if (!loaded_ || !loaded_->holds(path)) return;
    reloadWanted_ = true;
    if (!loaded_->stale()) reloadIfWanted();
}

void Builder::noteChange(const std::string& path) {
    for (const auto& project : projects_) {
        if (project->holds(path) || project->samples.contains(path)) rebuild(*project, false);
    }
}

void Builder::replacePath(const std::string& from, const std::string& to) {
    for (const auto& project : projects_) {
        if (std::ranges::find(project->paths, from) == project->paths.end()) continue;
        std::ranges::replace(project->paths, from, to);
        project->files.erase(from);
        project->files.insert(to);
        rebuild(*project, false);
    }
}

void Builder::forget(const Project& project) {
    if (&project == toReport_.get()) toReport_.reset();
    if (&project != loaded_.get()) std::erase(projects_, share(project));
}

void Builder::noteClosed(const std::string& path, bool hadEdits) {
    seenVersions_.erase(path);
    activeAtLoad_ = nullptr;
    if (hadEdits) noteChange(path);
    const auto isAbandoned = [&](const std::shared_ptr<Project>& project) {
        // A game's folder or archive is used through the library, with or without a tab.
        const bool needsTab = project != loaded_ || !isCollection(project->paths.front());
        return needsTab && project->holds(path) &&
               std::ranges::none_of(documents_.all(),
                                    [&](const auto& document) { return project->holds(document->path()); });
    };
    if (toReport_ && isAbandoned(toReport_)) toReport_.reset();
    const bool unloads = loaded_ && isAbandoned(loaded_);
    std::erase_if(projects_, isAbandoned);
    if (!unloads) return;
    loaded_.reset();
    documents_.setProgram(std::make_shared<Program>());
    listener_.load(documents_.program());
}

}  // namespace trackside::app
