#pragma once

#include "core/machine/run.h"
#include "core/machine/vm/execution.h"

namespace trackside::vm {

/// Executes the player's instructions until it sleeps or ends, the observer asks for a stop, or the machine
/// has made `lastStep` steps. Gives whether it halted before a `break` of the working copy instead.
bool interpret(Execution& x, Player& player, const RunControl& control, std::uint64_t lastStep);

}  // namespace trackside::vm
