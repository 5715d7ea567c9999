#pragma once

#include <functional>
#include <optional>

#include "debugger/breakpoints/breakpoint_set.h"
#include "debugger/history/history.h"

// Looking backwards through history, by replaying one stretch after another without sound.
namespace trackside {

struct Found {
    Moment at;
    Stop stop;
};

using InstructionTest = std::function<bool(const Machine&, const Player&)>;

/// The last moment before `before` at which a player was about to execute an instruction that passes the
/// test.
std::optional<Found> findInstruction(const History& history, Moment before, const InstructionTest& test);

/// The last moment before `before` at which a run forwards would have stopped.
std::optional<Found> findStop(const History& history, Moment before, BreakpointSet breakpoints,
                              bool stopsOnErrors);

/// The last write to the register up to `now`: for an instruction, the moment just before it.
std::optional<Found> findWrite(const History& history, Moment now, RegisterRef ref);

}  // namespace trackside
