#pragma once

#include <optional>

#include "core/machine/vm/execution.h"

// Each function raises a track error where the list is missing, empty or full.
namespace trackside::vm {

void selectList(Execution& x, Player& player, Id list);
ShuffleBag* currentList(Execution& x, Player& player);
void addToList(Execution& x, Player& player, Id entry);
/// An entry that names another list is a pick from that one.
std::optional<Id> chooseFromList(Execution& x, Player& player);
std::optional<Id> entryOfList(Execution& x, Player& player, std::int32_t index);

}  // namespace trackside::vm
