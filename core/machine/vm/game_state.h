#pragma once

#include "core/machine/vm/execution.h"

// What players share with each other and with the game: sequence groups, source data, global properties.
namespace trackside::vm {

/// `seqgroup_kill`
void seizeGroup(Execution& x, Player& player, std::int32_t group);
/// `seqgroup_return`
void takeGroupOrFinish(Execution& x, Player& player, std::int32_t group);
Id holderOfGroup(const Execution& x, std::int32_t group);

/// Empty, with a warning, for a field that the game lacks.
std::optional<std::int32_t> readSourceField(Execution& x, Player& player, std::int32_t object,
                                            std::int32_t field);
void writeSourceField(Execution& x, Player& player, std::int32_t object, std::int32_t field,
                      std::int32_t value);

void writeGlobal(Execution& x, Player& player, std::uint32_t number, std::int32_t value);
/// A property is the player's register of that number, if there is one, and else a global.
std::int32_t readProperty(const Execution& x, const Player& player, std::uint32_t id);
void writeProperty(Execution& x, Player& player, std::uint32_t id, std::int32_t value);

}  // namespace trackside::vm
