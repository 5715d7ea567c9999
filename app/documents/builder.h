#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "app/documents/job.h"
#include "app/documents/project.h"
#include "widgets/text/document_set.h"

namespace trackside::app {

/// What would be lost if the debugger were given another program.
enum class AtStake { Nothing, Recording, Run };

/// Builds the open files' programs on a thread as they are edited, and decides which one the debugger holds.
///
/// That is the active tab's, but only looking at another tab neither stops a run nor drops its recording:
/// that program is then loaded when it is asked to run, or is edited while nothing runs. A bank's edits are
/// checked as they are typed and loaded on request. A tune's, and those marked to be heard, are loaded at
/// once unless they break the text.
class Builder {
public:
    /// How long typing must pause before a bank is checked, so that half a word is not called an error.
    static constexpr double kCheckDelaySeconds = 0.25;

    struct Listener {
        std::function<void(ProgramPtr)> load;          ///< in place of another program
        std::function<void(ProgramPtr)> reload;        ///< a new version of the one that is loaded
        std::function<void(const Project&)> reported;  ///< a build that `rebuild` asked for has ended
        std::function<void()> built;                   ///< any build has
        std::function<void()> wake;                    ///< called on the build's thread
    };

    Builder(editor::DocumentSet& documents, OpenOptions defaults, Listener listener);

    const std::vector<std::shared_ptr<Project>>& projects() const { return projects_; }
    Project* loaded() const { return loaded_.get(); }
    /// That of the active document, or else the loaded one.
    Project* active();
    /// One that holds the file, the loaded one first. Null if there is none.
    Project* holderOf(const std::string& path) const;
    /// A file that no project holds gets its own.
    Project& projectOf(const std::string& path);
    Project& projectOf(const std::vector<std::string>& paths);

    /// Call each frame. Gives the seconds after which it must be called again, if it must.
    std::optional<double> update(double now, AtStake atStake);
    bool busy() const { return job_.pending(); }
    /// Waits until the project's build is of the text as it stands.
    void check(Project& project);
    /// Checks the project and gives its program to the debugger. A broken version does not replace a better
    /// one that is `playing`. False if the debugger does not hold the newest text after that.
    bool loadNow(Project& project, bool playing);
    /// In the background; the loaded program is then reloaded. `report` is for F7.
    void rebuild(Project& project, bool report);

    /// The loaded program is reloaded if it holds the file, and is behind its text.
    void noteSaved(const std::string& path);
    /// For a file that has changed on disk.
    void noteChange(const std::string& path);
    /// Makes every project that is built from `from` use `to`.
    void replacePath(const std::string& from, const std::string& to);
    /// For one that could not be opened.
    void forget(const Project& project);
    /// Forgets the projects of a file that has just been closed, if they have no other tab.
    void noteClosed(const std::string& path, bool hadEdits);

private:
    void noticeEdits(double now);
    void noteEdit(Project& project, const editor::Document& document);
    void start(Project& project);
    void finish();
    void reloadIfWanted();
    void giveToDebugger(Project& project);
    bool isBroken(const Project& project) const;
    void showDiagnostics();
    std::shared_ptr<Project> share(const Project& project) const;

    editor::DocumentSet& documents_;
    OpenOptions defaults_;
    Listener listener_;
    std::vector<std::shared_ptr<Project>> projects_;
    std::map<std::string, std::uint64_t> seenVersions_;  ///< by the document's path

    std::shared_ptr<Project> loaded_;
    std::uint64_t loadedRevision_ = 0;
    int loadedErrors_ = 0;
    /// A sample or an archive has no tab, so it counts as active until a tab is chosen or edited.
    const editor::Document* activeAtLoad_ = nullptr;
    std::uint64_t revealsAtLoad_ = 0;
    const Project* editedSinceLoad_ = nullptr;
    bool reloadWanted_ = false;
    std::shared_ptr<Project> toReport_;
    double checkAt_ = 0;
    std::shared_ptr<Project> shown_;  ///< whose diagnostics the documents have
    std::uint64_t shownRevision_ = 0;

    struct Running {
        std::shared_ptr<Project> project;
        std::uint64_t revision = 0;
        std::uint64_t textVersion = 0;
    } running_;
    Job<Build> job_;
};

}  // namespace trackside::app
