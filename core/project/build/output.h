#pragma once

#include <string>
#include <vector>

#include "core/project/build.h"
#include "core/project/build/side_file.h"

namespace trackside::build {

/// All that a build wants to write.
struct Output {
    std::string source;
    std::string path;  ///< of the HIT file
    const Program& program;
    ByteView hitFile;
    std::vector<SideFile> sideFiles;
    std::vector<std::string> inputs;  ///< the files that it was made from, which are never written
    std::function<bool(double)> goOn;
};

/// Decides about every file before it writes any.
void writeOutput(Output output, const SourceReader& sources, Built& built);

}  // namespace trackside::build
