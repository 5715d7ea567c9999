#pragma once

#include <cstdint>

#include "core/base/bytes.h"

namespace trackside::test {

/// A square wave of 128 bytes a cycle on both oscillators, said to lie at $4000.
Bytes asifFile(std::uint16_t attackIncrement, bool padded = true);

}  // namespace trackside::test
