#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "debugger/debugger.h"

// The console language. Answers and errors go to the debugger's messages.
namespace trackside::console {

enum class Outcome { Done, Failed, Quit };

/// A command that runs the machine only sets it going; its `stopped:` line comes when the debugger stops.
Outcome execute(Debugger& debugger, std::string_view line);

bool isCommand(std::string_view word);

/// The words that the last word of the line could be the start of, sorted.
std::vector<std::string> complete(const Program& program, std::string_view line);

}  // namespace trackside::console
