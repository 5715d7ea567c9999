#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "app/documents/draft.h"
#include "app/documents/job.h"
#include "core/base/system.h"
#include "widgets/text/document_set.h"

namespace trackside::app {

/// Keeps a copy of every unsaved document on disk, for the next start after a crash.
///
/// Each running instance names its files `OWNER-N.json` and holds a lock on `OWNER.lock`. The system drops
/// the lock however the process ends, so files whose lock is free have been abandoned.
class Recovery {
public:
    /// The longest that an edit waits before it is written.
    static constexpr double kDelaySeconds = 0.7;

    struct Abandoned {
        std::vector<Draft> drafts;  ///< the oldest first
        Diagnostics problems;       ///< files that cannot be read, and are left where they are
    };

    Recovery(std::string folder, std::function<void()> wake);
    /// Leaves the copies of documents that are still unsaved.
    ~Recovery();

    /// Takes over what instances that have ended left behind, so that no other offers it too.
    Abandoned claimAbandoned();
    /// Removes the claimed files. Call it once their text is safe again, or is not wanted.
    void dropClaimed();

    /// Call each frame. Gives the seconds after which it must be called again, if it must.
    std::optional<double> update(const editor::DocumentSet& documents, double now);
    /// Brings the copies up to date before it returns. False if that failed.
    bool flush(const editor::DocumentSet& documents);
    /// The user has chosen to lose the edits.
    void discardAll(const editor::DocumentSet& documents);
    /// Why copies cannot be written; given once, until they can again.
    std::optional<Diagnostic> takeFailure() { return std::exchange(failure_, std::nullopt); }

private:
    struct Copy {
        std::string file;
        std::uint64_t version = 0;
    };

    bool needsCopy(const editor::Document& document) const;
    bool isBehind(const editor::DocumentSet& documents) const;
    void startWriting(const editor::DocumentSet& documents);
    void finishWriting();
    std::string lockFileOf(const std::string& owner) const;

    std::string folder_;
    std::function<void()> wake_;
    std::string owner_;
    std::unique_ptr<FileLock> lock_;
    std::map<std::string, Copy> copies_;  ///< by the document's path
    std::uint64_t discardedVersion_ = 0;
    int filesMade_ = 0;
    std::optional<double> dueAt_;
    bool failing_ = false;
    std::optional<Diagnostic> failure_;
    std::map<std::string, std::unique_ptr<FileLock>> claimedLocks_;  ///< by owner
    std::vector<std::string> claimedFiles_;
    Job<Status> writing_;
};

}  // namespace trackside::app
