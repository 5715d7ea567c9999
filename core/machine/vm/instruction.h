#pragma once

#include "core/machine/vm/register_access.h"

namespace trackside::vm {

/// The instruction that a player is executing. Operands are given by the offset of their first byte.
class Current {
public:
    Current(Execution& execution, Player& executing, const std::uint8_t* bytes)
        : x(execution), player(executing), bytes_(bytes) {}

    std::uint8_t byte(int at) const { return bytes_[at]; }
    [[gnu::always_inline]] std::uint32_t constant(int at) const { return readU32({bytes_ + at, 4}, 0); }
    [[gnu::always_inline]] Cell cell(int at) const { return cellFor(x, player, bytes_[at]); }
    Cell ownCell(int at) const { return cellIn(x, player, bytes_[at]); }
    [[gnu::always_inline]] std::int32_t get(int at) const { return read(x, cell(at)); }

    /// Values are passed wide, and wrap at 32 bits.
    [[gnu::always_inline]] void set(Cell to, std::int64_t value) const {
        const auto wrapped = static_cast<std::int32_t>(value);
        write(x, to, wrapped, Origin::Code);
        if (x.rules().writesSetFlags) compare(wrapped, 0);
    }
    [[gnu::always_inline]] void set(int at, std::int64_t value) const { set(cell(at), value); }

    void compare(std::int32_t a, std::int32_t b) const { player.flags = {a == b, a > b, a < b}; }

    Execution& x;
    Player& player;

private:
    const std::uint8_t* bytes_;
};

/// Executes an instruction that acts on sound, other players or the game. `in` is a copy, so that the
/// interpreter's own can stay in registers.
void executeEffect(Current in, hit::Op op);

}  // namespace trackside::vm
