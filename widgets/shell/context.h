#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/diagnostic.h"
#include "widgets/controls/keys.h"
#include "widgets/shell/commands.h"
#include "widgets/shell/dialog.h"
#include "widgets/shell/preferences.h"

namespace trackside {
class Debugger;
struct View;
}  // namespace trackside

namespace trackside::editor {
class DocumentSet;
}

namespace trackside::ui {

/// Whose program is meant, where another file's is loaded.
enum class Subject { LoadedProgram, ActiveFile };

/// What the program around the widgets does for them.
struct Host {
    std::function<void(std::function<void(Debugger&)>)> send;
    std::function<void(const std::string& path)> open;
    std::function<void(std::function<void()>, Subject)> whenBuilt;
    std::function<void()> wake;
};

/// What the user has picked, shared by all panels. The selected player is the debugger's.
struct Selection {
    std::optional<int> generator;
    std::uint32_t track = 0;
    std::uint32_t patch = 0;
};

struct Notice {
    enum class Kind { Info, Warning, Error };

    Kind kind = Kind::Info;
    std::string text;
};

/// All that a panel, a dialog or a command can see and do. For the window's thread, unless said otherwise.
class Context {
public:
    Context(Host host, editor::DocumentSet& documents);
    ~Context();

    /// The moment being heard. It stays the same for a whole frame.
    const View& view() const { return *view_; }
    const std::shared_ptr<const View>& sharedView() const { return view_; }
    void setView(std::shared_ptr<const View> view) { view_ = std::move(view); }
    /// The command runs later, on the engine's thread: capture by value, and answer with `post`.
    void send(std::function<void(Debugger&)> command) const { host_.send(std::move(command)); }
    /// Builds edited sources first, and calls `then` if that gave a program. Start tracks through this.
    void whenBuilt(std::function<void()> then, Subject subject = Subject::LoadedProgram) const {
        host_.whenBuilt(std::move(then), subject);
    }
    /// From any thread: runs `task` on the window's thread, before its next frame.
    void post(std::function<void()> task);
    /// From any thread: asks for a frame.
    void wake() const { host_.wake(); }

    editor::DocumentSet& documents() const { return documents_; }
    /// As File > Open does.
    void open(const std::string& path) const { host_.open(path); }
    void noteRecent(const std::string& path);

    Commands& commands() { return commands_; }
    /// Runs the command, if it is enabled, once the frame is drawn.
    void run(std::string_view commandId);
    Selection& selection() { return selection_; }
    Preferences& preferences() { return preferences_; }
    /// A text that lasts from one run to the next. Begin the key with the panel's ID.
    std::string& remembered(const std::string& key) { return preferences_.remembered[key]; }

    /// Whether the panel or dialog being drawn has the keyboard.
    bool focused() const { return focused_; }
    /// Its keys and characters in this frame, in order, less those of commands. Empty while a text field has
    /// the keyboard.
    std::span<const KeyEvent> keys() const;
    /// Whether it got this key in this frame, even if a text field did too.
    bool pressed(Chord chord) const;

    /// Brings the panel's tab to the front, adding one if the workspace has none.
    void showPanel(std::string_view id);
    void focusPanel(std::string_view id);
    const std::string& focusedPanel() const { return focusedPanel_; }
    void showWorkspace(std::string_view name) { preferences_.workspace = name; }

    /// Shows in the status bar for a while. An error stays, in a banner, until it is dismissed.
    void notify(std::string text, Notice::Kind kind = Notice::Kind::Info);
    void notify(const Diagnostic& diagnostic);
    void ask(Question question) { show(makeQuestionDialog(std::move(question))); }
    void pickFile(FileRequest request) { show(makeFilePicker(std::move(request))); }
    void show(std::unique_ptr<Dialog> dialog);
    bool showsDialog() const { return !dialogs_.empty(); }

private:
    friend class Shell;

    Host host_;
    editor::DocumentSet& documents_;
    std::shared_ptr<const View> view_;
    Commands commands_;
    Selection selection_;
    Preferences preferences_;

    // The shell deals these out, or collects them, in each frame.
    std::vector<KeyEvent> keys_;
    bool focused_ = false;
    bool fieldHasKeys_ = false;
    std::string focusedPanel_{kEditorPanel};
    std::vector<std::string> panelsToShow_;
    std::vector<Notice> notices_;
    std::vector<std::unique_ptr<Dialog>> dialogs_;  ///< only the last is shown
    std::mutex tasksMutex_;
    std::vector<std::function<void()>> tasks_;
};

}  // namespace trackside::ui
