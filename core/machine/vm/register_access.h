#pragma once

#include <optional>

#include "core/machine/vm/execution.h"

namespace trackside::vm {

/// A register that has been found: a player's, or a global if `player` is null.
struct Cell {
    Player* player = nullptr;
    std::uint8_t number = 0;

    RegisterRef ref() const { return {player != nullptr ? player->id : 0, {number, player == nullptr}}; }
};

/// The player that `player` controls, or else itself.
Player& findTarget(Execution& x, Player& player);

inline Player& targetOrSelf(Execution& x, Player& player) {
    return x.get(player, hit::Role::Target) == 0 ? player : findTarget(x, player);
}

/// The register of `player` that an operand byte names, whatever scope the byte asks for.
inline Cell cellIn(const Execution& x, Player& player, std::uint8_t byte) {
    const Layout::Operand operand = x.layout().operands[byte];
    return {operand.scope == Layout::Scope::Global ? nullptr : &player, operand.number};
}

/// The register that an operand byte names when `player` executes it.
[[gnu::always_inline]] inline Cell cellFor(Execution& x, Player& player, std::uint8_t byte) {
    const bool follows = x.layout().operands[byte].scope == Layout::Scope::Target;
    return cellIn(x, follows ? targetOrSelf(x, player) : player, byte);
}

/// The operand byte for a register number held in a register, as in `fade_var`. Empty if there is no such
/// one.
std::optional<std::uint8_t> operandForNumber(const Layout& layout, std::int32_t number);

inline std::int32_t read(const Execution& x, Cell cell) {
    return cell.player != nullptr ? cell.player->registers[cell.number] : x.machine.globals[cell.number];
}

/// Stores, tells the observer, and does what writing that register sets off.
void writeWithEffects(Execution& x, Cell cell, std::int32_t value, Origin origin);

[[gnu::always_inline]] inline void write(Execution& x, Cell cell, std::int32_t value, Origin origin) {
    if (cell.player == nullptr || x.reportsWrites || x.layout().ownRoles[cell.number] > hit::Role::V1) {
        writeWithEffects(x, cell, value, origin);
        return;
    }
    cell.player->registers[cell.number] = value;
    cell.player->origins[cell.number] = origin;
    cell.player->writtenAt[cell.number] = x.address;
}

/// Does nothing if the dialect lacks the register.
void write(Execution& x, Player& player, hit::Role role, std::int32_t value, Origin origin);

/// Gives the registers that nothing else has set the values of this patch, or of none.
void applyPatchLayer(Execution& x, Player& player, const Patch* patch);

}  // namespace trackside::vm
