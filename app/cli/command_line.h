#pragma once

#include <string>
#include <vector>

namespace trackside::cli {

/// Does what the arguments, without the program's name, ask for, and gives the exit status.
int runCommandLine(std::vector<std::string> arguments);

}  // namespace trackside::cli
