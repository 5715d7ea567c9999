#include "widgets/shell/debugger_calls.h"

#include "debugger/debugger.h"
#include "widgets/shell/context.h"
#include "widgets/text/document_set.h"

namespace trackside::ui {

void sendInput(const Context& context, Input input) {
    context.send([input = std::move(input)](Debugger& debugger) { debugger.apply(input); });
}

void sendChecked(Context& context, std::function<Status(Debugger&)> command) {
    context.send([&context, command = std::move(command)](Debugger& debugger) {
        const Status status = command(debugger);
        if (!status)
            context.post(
                [&context, text = status.error().message] { context.notify(text, Notice::Kind::Warning); });
    });
}

void goToSource(Context& context, const Place& place) {
    if (place.line == 0) return;
    if (const Status shown = context.documents().revealBuilt(place); !shown) context.notify(shown.error());
}

}  // namespace trackside::ui
