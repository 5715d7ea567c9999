#pragma once

#include "core/machine/vm/register_access.h"

// Each function raises a track error on a stack fault.
namespace trackside::vm {

/// `v1` to `v8`
std::uint32_t variablesMask(const Layout& layout);

void pushRegister(Execution& x, Player& player, Cell cell);
void pushMask(Execution& x, Player& player, std::uint32_t mask);
void pop(Execution& x, Player& player);
void call(Execution& x, Player& player, Address routine, std::uint32_t mask);
/// With nothing on the stack, the track finishes.
void returnFromCall(Execution& x, Player& player);

}  // namespace trackside::vm
