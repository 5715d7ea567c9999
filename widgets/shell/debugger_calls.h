#pragma once

#include <functional>

#include "core/base/result.h"
#include "core/machine/inputs.h"

namespace trackside {
class Debugger;
}

// What many panels ask of the debugger and the editor.
namespace trackside::ui {

class Context;

void sendInput(const Context& context, Input input);
/// As `Context::send`; a failure shows in the status bar.
void sendChecked(Context& context, std::function<Status(Debugger&)> command);
/// Shows a place of the built program in the editor, if it has a line.
void goToSource(Context& context, const Place& place);

}  // namespace trackside::ui
