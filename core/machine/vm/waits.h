#pragma once

#include "core/machine/vm/execution.h"

// How players go to sleep and wake.
namespace trackside::vm {

/// A count in the unit of `wait`, as time.
Micros waitDuration(const Machine& machine, std::int32_t count);

/// Does nothing for a duration of 0 or less. In a game the player wakes on a tick.
void sleepFor(Execution& x, Player& player, Micros duration, Address at);
/// Sleeps unless what it waits for is already so.
void sleepUntil(Execution& x, Player& player, Wait wait);

void wakeDuePlayers(Execution& x);
/// When a sleeping player must next be looked at, if nothing else happens before.
Micros wakeTimeOf(const Machine& machine, const Player& player);

}  // namespace trackside::vm
