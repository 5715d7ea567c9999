#include "core/base/strings.h"
#include "debugger/console/console.h"
#include "widgets/controls/frame.h"
#include "widgets/debug/log_view.h"
#include "widgets/debug/panels.h"
#include "widgets/debug/parts.h"
#include "widgets/debug/prompt.h"
#include "widgets/shell/context.h"
#include "widgets/theme/icons.h"

namespace trackside::ui {
namespace {

void runLine(Context& context, const std::string& line) {
    const auto send = [&context, line] {
        context.send([&context, line](Debugger& debugger) {
            debugger.log({Message::Kind::Command, line});
            if (console::execute(debugger, line) == console::Outcome::Quit)
                context.post([&context] { context.run("file.quit"); });
        });
    };
    // A text with mistakes must not keep the other commands from answering.
    equalsIgnoringCase(splitWords(line).front(), "start") ? context.whenBuilt(send) : send();
}

class ConsolePanel : public Panel {
public:
    void update(Context& context) override {
        const MessageLog& log = context.view().messages;
        for (next_ = std::max(next_, log.first()); next_ < log.end(); ++next_) {
            unseenFaults_ +=
                log[next_].kind == Message::Kind::Error || log[next_].kind == Message::Kind::Warning ? 1 : 0;
        }
    }

    void draw(Context& context) override {
        if (std::exchange(unseenFaults_, 0) > 0) requestFrame();
        const Rect room = freeRect();
        const float logHeight = std::max(room.height() - prompt_.height(), 1.0F);
        log_.draw(context, logHeight);
        ImGui::SetCursorScreenPos(room.min + ImVec2(0, logHeight));
        if (const std::optional<std::string> line = prompt_.draw(context)) {
            runLine(context, *line);
            log_.scrollToEnd();
        }
    }

    std::string badge(Context&) override { return unseenFaults_ > 0 ? std::to_string(unseenFaults_) : ""; }

    void addCommands(Commands& commands) override {
        commands.add({.id = "console.focus",
                      .title = "Type a console command",
                      .menu = Menu::Run,
                      .group = kDebugMenuGroup,
                      .icon = icon::kTerminal,
                      .keys = {{Key::Grave, kCtrl}},
                      .run = [this](Context& context) {
                          context.focusPanel("console");
                          prompt_.takeKeyboard();
                      }});
        commands.add({.id = "console.copy",
                      .title = "Copy from the console",
                      .icon = icon::kCopy,
                      .keys = {{Key::C, kCtrl}},
                      .panel = "console",
                      .help = "The selected lines, or all of them",
                      .run = [this](Context& context) { log_.copy(context.view().messages); }});
        commands.add({.id = "console.clear",
                      .title = "Clear the console",
                      .icon = icon::kTrash,
                      .run = [this](Context& context) { log_.clear(context.view().messages); }});
    }

private:
    LogView log_;
    Prompt prompt_;
    std::size_t next_ = 0;
    int unseenFaults_ = 0;
};

}  // namespace

std::unique_ptr<Panel> makeConsolePanel() {
    return std::make_unique<ConsolePanel>();
}

}  // namespace trackside::ui
