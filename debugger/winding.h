#pragma once

#include "core/machine/machine.h"

namespace trackside {

/// Starts the machine's tune, and runs it without sound until its conductor is about to execute `goal` for
/// the first time. Gives the conductor.
PlayerId windTuneTo(Machine& machine, Address goal);

}  // namespace trackside
