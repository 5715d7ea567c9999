#pragma once

#include "core/game/reading.h"
#include "core/program/program.h"

namespace trackside::game {

/// Gives a program of one module the source files and lines that SimCity 4's debug file names. It adds none
/// if no source is found, or if the offsets do not fit the code.
void addHdb(Program& program, const StoredFile& hdb, Reading& reading);

}  // namespace trackside::game
