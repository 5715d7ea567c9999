#pragma once

#include "core/machine/inputs.h"
#include "core/machine/vm/execution.h"

// How players begin and end.
namespace trackside::vm {

/// A new player with the default registers and no track.
Player& addPlayer(Execution& x);
/// A player that only holds the track's registers.
Player& addStoppedPlayer(Execution& x, const Track& track);

/// Starts a player, or in a game updates the one that is running. Null if none plays.
Player* startTrack(Execution& x, const Track& track, const Arguments& arguments, PlayerId parent);
void passArguments(Execution& x, Player& player, const Arguments& arguments);
Arguments argumentsOf(const Execution& x, const Player& player);

/// The track has come to its end. Its note rings on, except in The Sims, which fades it out.
void finishPlayer(Execution& x, Player& player);
/// Fades out first, as the dialect does.
void stopPlayer(Execution& x, Player& player);
/// Fades a level register to 0 at this speed, and then ends the player.
void fadePlayerOut(Execution& x, Player& player, hit::Role level, std::int32_t speed);
/// Ends a player whose fade-out is over.
void completeStop(Execution& x, Player& player);
void killPlayer(Execution& x, Player& player);
/// Raises a track error, which kills the player where it stands.
void failPlayer(Execution& x, Player& player, std::string cause);

/// Forgets the oldest of the players that have ended. References to players do not survive it.
void forgetOldPlayers(Machine& machine);

}  // namespace trackside::vm
