#pragma once

#include "core/tune/syntax/reporter.h"
#include "core/tune/syntax/rows.h"

// What can only be settled once the whole file has been read.
namespace trackside::tune {

/// Builds the source of each instrument, and checks all that instruments and notes refer to.
void linkSounds(Score& score, const InstrumentIndex& instruments, Reporter& report);

/// Gives jumps their targets and counters, and endings their owners.
void linkJumps(Score& score, Reporter& report);

}  // namespace trackside::tune
