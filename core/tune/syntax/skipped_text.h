#pragma once

#include "core/tune/syntax/keywords.h"
#include "core/tune/syntax/reporter.h"

// Checks of the text that is not read.
namespace trackside::tune {

/// Reports a line without a keyword that was probably meant to have one. Notes on grammar pass quietly.
void checkSkippedLine(const Statement& statement, Reporter& report);

/// 8Beat has no comments, and only skips the words that it does not know. Reports those that it would obey.
void checkComment(const Statement& statement, Reporter& report);

}  // namespace trackside::tune
