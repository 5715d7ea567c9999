#pragma once

#include <functional>
#include <string_view>

#include "core/machine/inputs.h"
#include "widgets/shell/debugger_calls.h"
#include "widgets/theme/theme.h"

namespace trackside {
struct Listening;
}

// What the panels of the Voices workspace ask of the debugger, and how they tell it.
namespace trackside::ui {

class Context;

const Machine& machineOf(const Context& context);
bool isPaused(const Context& context);

/// For a key that is played or let go: it is heard even while the machine is paused.
void audition(const Context& context, Input input);
void changeListening(const Context& context, std::function<void(Listening&)> change);

/// A note has the hue of its patch.
ImU32 hueOfVoice(const Voice& voice);
/// Null if the program has no instrument.
PatchPtr firstInstrument(const Program& program);
/// A drop-down list of the program's instruments, which sets the selected patch.
void chooseInstrument(Context& context, const Patch& shown);

}  // namespace trackside::ui
