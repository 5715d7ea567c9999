#pragma once

#include <array>
#include <cstdint>

#include "core/hit/instructions.h"
#include "core/hit/registers.h"

namespace trackside {

/// A dialect's instruction and register tables, as arrays that the machine can index in its inner loop.
struct Layout {
    /// Aligned, so that one load fetches it.
    struct alignas(4) Opcode {
        hit::Op op = hit::Op::Nop;
        std::uint8_t size = 0;           ///< 0 if it is illegal
        std::uint8_t registerBytes = 0;  ///< bit n: the instruction's byte n names a register
    };

    enum class Scope : std::uint8_t { Illegal, Global, Own, Target };

    struct Operand {
        Scope scope = Scope::Illegal;
        std::uint8_t number = 0;
    };

    hit::DialectRules rules;
    std::array<Opcode, 256> opcodes;
    std::array<Operand, 256> operands;
    std::array<hit::Role, 256> ownRoles{};
    std::array<std::uint8_t, static_cast<int>(hit::Role::Count)> numbers{};

    /// `Player::kAbsentRegister` for an own register that the dialect lacks, and 0 for such a global.
    std::uint8_t number(hit::Role role) const { return numbers[static_cast<int>(role)]; }
};

const Layout& layoutOf(hit::Dialect dialect);

}  // namespace trackside
