#pragma once

#include "core/tune/syntax/reporter.h"
#include "core/tune/syntax/score.h"

// Each reads one kind of line into the score.
namespace trackside::tune {

void readAdsr(const Statement& statement, Score& score, Reporter& report);
void readFilter(const Statement& statement, Score& score, Reporter& report);
void readParams(const Statement& statement, Score& score, Reporter& report);
/// False if the line does not even give a name, and defines nothing.
bool readInstrument(const Statement& statement, Score& score, Reporter& report);

}  // namespace trackside::tune
