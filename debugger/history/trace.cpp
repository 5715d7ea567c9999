#include "debugger/history/trace.h"

#include <fmt/core.h>

#include "core/assembler/instruction_text.h"
#include "core/base/strings.h"
#include "debugger/base/stop.h"

namespace trackside {
namespace {

/// Going further back for a full trace would slow every step back.
constexpr std::size_t kStretchesTraced = 12;

class Tracer : public Observer {
public:
    explicit Tracer(const Machine& machine) : machine_(machine) {}

    void onInstruction(const Player& player) override { traceInstruction(trace, machine_, player); }
    void onWrite(const RegisterChange& change) override { traceWrite(trace, change); }

    Trace trace;

private:
    const Machine& machine_;
};

}  // namespace

std::string TraceEntry::instruction() const {
    return assembler::formatInstruction(*program, address);
}

std::string TraceEntry::describeChanges() const {
    std::string text;
    for (const RegisterChange& change : changes) {
        const bool other = change.ref.player != 0 && change.ref.player != player;
        text += fmt::format("{}{}{}: {} -> {}", text.empty() ? "" : ", ",
                            other ? fmt::format("player {} ", change.ref.player) : "",
                            hit::nameOf(program->dialect, change.ref.id), change.before, change.after);
    }
    return text;
}

bool TraceEntry::matches(std::string_view filter) const {
    return filter.empty() || containsIgnoringCase(trackName(*program, track), filter) ||
           containsIgnoringCase(instruction(), filter) ||
           containsIgnoringCase(describePlace(*program, address), filter) ||
           containsIgnoringCase(describeChanges(), filter);
}

void traceInstruction(Trace& trace, const Machine& machine, const Player& player) {
    trace.push({machine.now, player.id, player.track, player.pc, machine.program});
    trace.keepLast(kTraceLength);
}

void traceWrite(Trace& trace, const RegisterChange& change) {
    if (change.address != kNoAddress && change.before != change.after && !trace.empty())
        trace.edit(trace.end() - 1).changes.push_back(change);
}

Trace traceUpTo(const History& history, Moment now) {
    const std::uint64_t firstStep = now.steps - std::min<std::uint64_t>(now.steps, kTraceLength);
    std::size_t index = history.snapshotBefore(now);
    for (std::size_t back = 0;
         index > 0 && back < kStretchesTraced && history.snapshot(index).now.steps > firstStep; ++back)
        --index;
    Cursor cursor = history.cursorAt(index, false);
    Observer nobody;
    history.replay(cursor, {.until = now, .lastStep = firstStep, .runsChip = false}, nobody);
    Tracer tracer(cursor.machine);
    history.replay(cursor,
                   {.until = now, .runsChip = false, .reportsInstructions = true, .reportsWrites = true},
                   tracer);
    return std::move(tracer.trace);
}

std::string traceAsTsv(const Trace& trace, std::string_view filter) {
    std::string text = "time_ms\tplayer\ttrack\tplace\taddress\tinstruction\tchanges\n";
    for (std::size_t index = trace.first(); index < trace.end(); ++index) {
        const TraceEntry& entry = trace[index];
        if (!entry.matches(filter)) continue;
        text += fmt::format("{}\t{}\t{}\t{}\t{}\t{}\t{}\n", formatMilliseconds(entry.at.time), entry.player,
                            asTsvField(trackName(*entry.program, entry.track)),
                            asTsvField(describePlace(*entry.program, entry.address)), entry.address,
                            asTsvField(entry.instruction()), entry.describeChanges());
    }
    return text;
}

}  // namespace trackside
