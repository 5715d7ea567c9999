#pragma once

#include <functional>
#include <set>
#include <string>

#include "app/documents/builder.h"
#include "app/documents/file_watcher.h"
#include "widgets/shell/context.h"

namespace trackside::app {

/// Keeps documents and their files in step, and asks before either side's changes would be lost.
/// Documents are named by path, since one may be closed while a question is open.
class Saver {
public:
    /// Runs once the work has succeeded: never after a failure, or if the user cancels.
    using Then = std::function<void()>;

    Saver(ui::Context& context, Builder& builder, FileWatcher& watcher)
        : context_(context), builder_(builder), watcher_(watcher) {}

    void save(const std::string& path, const Then& then = {});
    void saveAs(const std::string& path, const Then& then = {});
    void saveAll(const Then& then = {});
    void close(const std::string& path);
    /// Asks once about all unsaved documents.
    void settleAll(const Then& then);

    /// Reloads a document whose file another program has changed.
    void followDisk(const std::string& path);

private:
    void write(const std::string& path, const std::string& target, const Then& then);
    void noteWritten(editor::Document& document, const std::string& target);
    void askToChangeEncoding(const std::string& path, const std::string& target, const Diagnostic& why,
                             const Then& then);
    void closeNow(const std::string& path);
    void reload(const std::string& path);

    ui::Context& context_;
    Builder& builder_;
    FileWatcher& watcher_;
    std::set<std::string> askingToReload_;
};

}  // namespace trackside::app
