#pragma once

#include "core/machine/vm/execution.h"

namespace trackside::vm {

/// Fades move on each tick, or each millisecond where there are no ticks.
Micros fadePeriod(const Machine& machine);
bool isFading(const Machine& machine, const Player& player);
/// Moves every fade on by one period.
void stepFades(Execution& x);

}  // namespace trackside::vm
