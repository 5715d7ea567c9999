#pragma once

#include <string>
#include <vector>

#include "core/bank/load.h"
#include "core/project/build/side_file.h"

namespace trackside::build {

/// The HOT, HSM, EVT and HDB files that the source's game has, with all of the set that the source came from.
/// `opened` is the source as `openProgram` gives it. What a game's files cannot hold goes to `warnings`.
std::vector<SideFile> sideFilesOfGame(const bank::Bank& bank, const Program& opened, const std::string& out,
                                      const SourceReader& sources, Diagnostics& warnings);

}  // namespace trackside::build
