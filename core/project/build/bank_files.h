#pragma once

#include <string>
#include <vector>

#include "core/bank/load.h"
#include "core/project/build/side_file.h"

// The side files of a bank in the design dialect.
namespace trackside::build {

/// The source's `.ini` and `list` lines, with paths that lead from the folder of `out` to the same samples,
/// and the names of the tracks.
std::vector<SideFile> sideFilesOfSource(const bank::Bank& bank, const std::string& out);

/// An `.ini` and a WAV file for each patch, for a program that has no files of its own, as a tune has none.
std::vector<SideFile> sideFilesOfProgram(const Program& program, const std::string& out);

/// The HIT file of a program of the design dialect.
Bytes hitFileOf(const Program& program);

}  // namespace trackside::build
