#pragma once

#include <string_view>

#include "tests/fuzz/targets.h"

// The targets that drive the machine and the debugger.
namespace trackside::fuzz {

/// The first byte chooses the dialect, and the rest is code.
void runCode(std::string_view input);
void runExpression(std::string_view input);
/// The first byte chooses the program, and the rest is commands.
void runConsole(std::string_view input);
/// The input is an edit of a bank that is playing.
void runEdit(std::string_view input);
/// One message a line.
void runDap(std::string_view input);

Seeds codeSeeds();
Seeds expressionSeeds();
Seeds consoleSeeds();
Seeds dapSeeds();

}  // namespace trackside::fuzz
