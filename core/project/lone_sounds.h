#pragma once

#include "core/program/program.h"
#include "core/project/inputs.h"

namespace trackside {

/// Adds a patch for each sample and instrument that belongs to no bank, under IDs that are free. If the
/// program has nothing but one such sound, that also gets a track that plays by itself.
void addLoneSounds(Program& program, const Inputs& inputs, Diagnostics& diagnostics);

}  // namespace trackside
