#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "core/program/program.h"

namespace trackside::assembler {

/// The instruction at the address as source, such as `call footstep`; `byte 0x00` if there is none.
std::string formatInstruction(const Program& program, Address address);

}  // namespace trackside::assembler
