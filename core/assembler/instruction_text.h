#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "core/program/program.h"

namespace trackside::assembler {

/// The instruction at the address as source, such as `call footstep`; `byte 0x00` if there is none.
std::string formatInstruction(const Program& program, Address address);

/// Gives the label that a branch operand stands for, or nothing.
using BranchName = std::function<std::string_view(std::uint32_t operand)>;

/// Separated by commas.
std::string formatOperands(hit::Dialect dialect, const hit::Instruction& instruction,
                           const BranchName& branchName);

/// Small values in decimal, with their sign; large ones, which are mostly IDs, in hex.
std::string formatLong(std::uint32_t value);

}  // namespace trackside::assembler
