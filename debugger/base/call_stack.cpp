#include "debugger/base/call_stack.h"

#include <fmt/core.h>

#include "debugger/base/stop.h"

namespace trackside {

std::vector<CallFrame> callStackOf(const Machine& machine, const Player& player) {
    std::vector<CallFrame> frames;
    const auto add = [&](Address address) {
        const Label* routine = address != kNoAddress ? machine.program->debug.routineAt(address) : nullptr;
        frames.push_back({routine != nullptr ? routine->name : machine.nameOf(player), address});
    };
    add(player.place());
    for (auto frame = player.stack.rbegin(); frame != player.stack.rend(); ++frame) {
        if (frame->marker == StackFrame::Marker::Call) add(frame->pushedAt);
    }
    return frames;
}

std::string describe(const StackFrame& frame, const Program& program) {
    std::string text =
        fmt::format("{} at {}, mask 0x{:X}", frame.marker == StackFrame::Marker::Call ? "call" : "push",
                    describePlace(program, frame.pushedAt), frame.mask);
    for (const SavedValue& saved : frame.saved) {
        text += fmt::format("{} {} = {}", &saved == frame.saved.data() ? ":" : ",",
                            hit::nameOf(program.dialect, saved.from.id), saved.value);
    }
    return text;
}

}  // namespace trackside
