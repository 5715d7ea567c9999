#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "core/hit/dialect.h"

namespace trackside::assembler {

/// The operand byte for a register as source spells it: `vol`, `r40`, `g3`, or in the design dialect
/// `own.vol` and `target.vol`.
std::optional<std::uint8_t> registerByteNamed(hit::Dialect dialect, std::string_view name);

/// The spelling that gives this byte. Empty if the dialect rejects the byte.
const std::string& nameOfRegisterByte(hit::Dialect dialect, std::uint8_t byte);

}  // namespace trackside::assembler
