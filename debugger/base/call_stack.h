#pragma once

#include <string>
#include <vector>

#include "core/machine/machine.h"

namespace trackside {

struct CallFrame {
    std::string routine;
    Address address = 0;  ///< where the player is, or in a caller, its call
};

/// Innermost first.
std::vector<CallFrame> callStackOf(const Machine& machine, const Player& player);

/// `call at demo.hasm:12, mask 0x1FE0: v1 = 3, v2 = 0`
std::string describe(const StackFrame& frame, const Program& program);

}  // namespace trackside
