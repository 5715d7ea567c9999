#pragma once

#include <functional>
#include <string>
#include <vector>

#include "app/documents/builder.h"
#include "app/documents/file_watcher.h"
#include "app/documents/recovery.h"
#include "app/documents/saver.h"
#include "app/documents/session.h"
#include "widgets/shell/context.h"

namespace trackside::app {

/// Ties the open documents to the disk and to the debugger: opening, building, changes made by other
/// programs, and recovery.
class DocumentService {
public:
    /// Recovery files go below `stateFolder`. `defaults` holds the command line's dialect and root.
    DocumentService(ui::Context& context, const std::string& stateFolder, OpenOptions defaults = {});

    /// Opens anything that `openProgram` takes and loads its program, or says why not. HIT files and archives
    /// that are opened together make one program; of several programs the first is loaded.
    void open(const std::vector<std::string>& paths);
    /// An unsaved bank (`.hasm`) or tune (`.ct`) that plays as it is.
    void openNew(std::string_view extension);
    /// Turns the active listing into a source beside its HIT file, and builds that from then on.
    void makeListingEditable();

    Session session() const;
    /// Leaves out what can no longer be opened.
    void restore(const Session& session);
    /// Call once at the start, after the files are open: asks about edits that a crash left behind.
    void offerRecovery();

    /// Call before each frame. `now` is in seconds.
    void update(double now);
    /// For `ui::Host::whenBuilt`. It waits for the build, so that keys keep their order.
    void whenBuilt(const std::function<void()>& then, ui::Subject subject);
    /// Asks about unsaved edits, and calls `then` unless the user cancels or a save fails.
    void requestClose(std::function<void()> then);
    /// Call when the program must end without asking, as on a signal.
    void keepUnsavedEdits() { recovery_.flush(context_.documents()); }

    Builder& builder() { return builder_; }
    Saver& saver() { return saver_; }
    FileWatcher& watcher() { return watcher_; }

private:
    Builder::Listener makeListener();
    AtStake atStake() const;
    Project* openText(const std::string& path);
    Project* openBinaries(const std::vector<std::string>& paths);
    editor::Document* showSource(const SourceFile& source);
    std::string untitledPath(std::string_view extension) const;
    void report(const Project& project);
    void watchFiles();
    void restoreDrafts(const std::vector<Draft>& drafts);

    ui::Context& context_;
    FileWatcher watcher_;
    Recovery recovery_;
    Builder builder_;
    Saver saver_;
    std::string untitledFolder_;
    ProgramPtr viewedProgram_;
    std::vector<std::string> watchedDocuments_;
};

}  // namespace trackside::app
