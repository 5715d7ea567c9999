#include "app/window/window.h"

#include <fmt/core.h>

#include "app/window/display.h"
#include "app/window/frame_loop.h"
#include "debugger/debugger.h"
#include "widgets/editor/text/document_set.h"
#include "widgets/shell/shell.h"

namespace trackside::app {

int runWindow(const WindowOptions& options) {
    Result<std::unique_ptr<Display>> opened = Display::open({});
    if (!opened) {
        fmt::print(stderr, "trackside: {}\n", opened.error().message);
        return 1;
    }
    Display& display = **opened;
    FrameLoop loop(display);
    editor::DocumentSet documents;
    const auto open = [&](const std::string& path) { static_cast<void>(documents.reveal({.file = path})); };
    ui::Context context({.send = [](const auto&) {},
                         .open = open,
                         .whenBuilt = [](const std::function<void()>& then, ui::Subject) { then(); },
                         .wake = [&] { loop.wake(); }},
                        documents);
    context.setView(Debugger().view());
    ui::Shell shell(context);
    display.listen({&shell.input(), open, [&] { loop.quit(); }});
    for (const std::string& path : options.files) open(path);
    loop.run(shell.input(), [&](float seconds) {
        display.prepare(context.preferences().theme, static_cast<float>(context.preferences().zoom) / 100);
        shell.frame(display.pixelSize(), seconds);
    });
    return 0;
}

}  // namespace trackside::app
