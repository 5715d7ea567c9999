#pragma once

#include "core/machine/vm/execution.h"

// How a player's registers become the level, pan and pitch of its note.
namespace trackside::vm {

/// Brings the voice in line with its owner's registers.
void followRegisters(Execution& x, const Player& owner, int generator);
/// The same for every player's current note, if a register that matters has been written.
void followChangedRegisters(Execution& x);

/// What the player's registers ask of an instrument's knobs.
synth::Gcb knobsOf(const Machine& machine, const Player& player);
/// Sets the volume registers of a sample's oscillators.
void sendStreamVolume(Machine& machine, int generator);

}  // namespace trackside::vm
