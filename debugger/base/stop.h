#pragma once

#include <string>

#include "core/machine/machine.h"
#include "debugger/base/message.h"

namespace trackside {

/// A pause by hand counts as `Time`.
enum class StopReason { Breakpoint, Watchpoint, Step, Error, Time, Start, Finished };

struct Stop {
    StopReason reason = StopReason::Time;
    PlayerId player = 0;           ///< that caused it
    Address address = kNoAddress;  ///< of the cause; for a watchpoint or an event it has already executed
    int breakpoint = 0;
    std::string cause;  ///< an error's, or what a watchpoint or an event breakpoint saw
};

std::string_view nameOf(StopReason reason);
/// `demo.hasm:12`, or `*27` for code without a line. Empty for no address.
std::string describePlace(const Program& program, Address address);
/// `stopped: breakpoint 1 at demo.hasm:12 in footsteps (player 1, 0.120 s)`
std::string describe(const Stop& stop, const Machine& machine);
Message stopMessage(const Stop& stop, const Machine& machine);

}  // namespace trackside
