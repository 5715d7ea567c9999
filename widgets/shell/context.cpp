#include "widgets/shell/context.h"

#include <algorithm>

#include "core/base/paths.h"
#include "widgets/controls/frame.h"

namespace trackside::ui {

Context::Context(Host host, editor::DocumentSet& documents) : host_(std::move(host)), documents_(documents) {}

Context::~Context() = default;

void Context::post(std::function<void()> task) {
    {
        const std::lock_guard lock(tasksMutex_);
        tasks_.push_back(std::move(task));
    }
    wake();
}

void Context::noteRecent(const std::string& path) {
    const std::string absolute = absolutePath(path);
    std::vector<std::string>& recent = preferences_.recentFiles;
    std::erase(recent, absolute);
    recent.insert(recent.begin(), absolute);
    if (recent.size() > kMaxRecentFiles) recent.resize(kMaxRecentFiles);
}

void Context::run(std::string_view commandId) {
    const Command* command = commands_.find(commandId);
    if (!command) return;
    post([this, command] {
        if (command->isEnabled(*this)) command->run(*this);
    });
}

std::span<const KeyEvent> Context::keys() const {
    if (!focused_ || fieldHasKeys_) return {};
    return keys_;
}

bool Context::pressed(Chord chord) const {
    return focused_ && std::any_of(keys_.begin(), keys_.end(), [&](const KeyEvent& event) {
               return event.is(chord.key, chord.modifiers);
           });
}

void Context::showPanel(std::string_view id) {
    panelsToShow_.emplace_back(id);
    requestFrame();
}

void Context::focusPanel(std::string_view id) {
    showPanel(id);
    focusedPanel_ = id;
}

void Context::notify(std::string text, Notice::Kind kind) {
    notices_.push_back({kind, std::move(text)});
    requestFrame();
}

void Context::notify(const Diagnostic& diagnostic) {
    const std::string where = diagnostic.place.file.empty() ? "" : toString(diagnostic.place) + ": ";
    notify(where + diagnostic.message,
           diagnostic.severity == Severity::Error ? Notice::Kind::Error : Notice::Kind::Warning);
}

void Context::show(std::unique_ptr<Dialog> dialog) {
    dialogs_.push_back(std::move(dialog));
    requestFrame();
}

}  // namespace trackside::ui
