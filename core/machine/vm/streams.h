#pragma once

#include "core/machine/machine.h"

namespace trackside::vm {

/// Puts the next frames of every sample into its generator's wave RAM, as 8-bit bytes at the chip's rate.
void feedStreams(Machine& machine, std::int64_t firstChipFrame, int frames);

}  // namespace trackside::vm
