#pragma once

#include "core/machine/inputs.h"
#include "core/machine/vm/execution.h"

namespace trackside::vm {

void control(Execution& x, const input::Control& what);
/// Does what the game's sound system would. Gives the player that it started, if any.
Player* fireEvent(Execution& x, const input::FireEvent& fired);

}  // namespace trackside::vm
