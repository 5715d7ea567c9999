#pragma once

#include "core/machine/vm/execution.h"

namespace trackside::vm {

/// Lets everything follow from what a player, a tick or an input has just done. References to players do not
/// survive it.
void settle(Execution& x);

}  // namespace trackside::vm
