#pragma once

#include <string>
#include <vector>

#include "debugger/base/shared_log.h"
#include "debugger/history/history.h"

namespace trackside {

struct TraceEntry {
    Moment at;  ///< just before it executed
    PlayerId player = 0;
    Id track = 0;
    Address address = 0;
    ProgramPtr program;
    std::vector<RegisterChange> changes;

    /// As source: `add v1, v2`.
    std::string instruction() const;
    /// `v1: 3 -> 5, player 2 vol: 1024 -> 512`
    std::string describeChanges() const;
    /// Whether the track, place, instruction or changes hold the text, in any letter case.
    bool matches(std::string_view filter) const;
};

/// The last instructions up to the present moment.
using Trace = SharedLog<TraceEntry>;
constexpr std::size_t kTraceLength = 10000;

void traceInstruction(Trace& trace, const Machine& machine, const Player& player);
void traceWrite(Trace& trace, const RegisterChange& change);
/// Makes the trace that led up to a moment, by replaying.
Trace traceUpTo(const History& history, Moment now);

/// With a header line; only the entries that match the filter.
std::string traceAsTsv(const Trace& trace, std::string_view filter);

}  // namespace trackside
