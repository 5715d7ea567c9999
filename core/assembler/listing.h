#pragma once

#include "core/program/program.h"

namespace trackside::assembler {

/// Source that assembles to exactly `file`, as the debug information of its code. `program` was loaded from
/// that file alone, and lends its names and label IDs.
DebugInfo disassemble(const Program& program, ByteView file);

/// Makes the disassembly stand in for the program's source. Warns if the code seems to be cut short.
Diagnostics attachListing(Program& program, ByteView file);

}  // namespace trackside::assembler
