#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "core/mixer/chip_bus.h"
#include "core/mixer/listening.h"
#include "debugger/base/message.h"
#include "debugger/base/stop.h"
#include "debugger/breakpoints/breakpoint.h"
#include "debugger/history/timeline.h"
#include "debugger/history/trace.h"
#include "debugger/watches.h"

namespace trackside {

enum class RunState {
    Stopped,  ///< nothing plays, at the end of history
    Playing,
    Paused,
};

/// All that the panels show, at one moment. It never changes, so any thread may keep it.
struct View {
    std::shared_ptr<const Machine> machine;  ///< never null; before anything is loaded its program is empty
    std::shared_ptr<const Machine> before;   ///< at the stop before this one, to light changes; may be null
    RunState state = RunState::Stopped;
    std::optional<Stop> stop;  ///< the last one, until the machine moves on
    int stopCount = 0;         ///< rises with each stop
    PlayerId selected = 0;

    std::vector<Breakpoint> breakpoints;
    bool stopsOnErrors = true;
    std::vector<Watch> watches;
    MessageLog messages;

    Moment historyStart;
    Moment historyEnd;
    std::size_t historyBytes = 0;
    Timeline timeline;
    Trace trace;  ///< empty unless tracing is on
    bool tracing = false;
    /// By address; never null, but empty for a tune. While playing, a little behind.
    std::shared_ptr<const ExecutionCounts> counts;

    Listening listening;
    std::vector<Scope> scopes;    ///< one for each generator
    std::array<float, 2> peak{};  ///< of the output, left and right, in the last moments

    const Program& program() const { return *machine->program; }
    /// Null if none is selected.
    const Player* selectedPlayer() const { return machine->player(selected); }
    bool inThePast() const { return machine->now < historyEnd; }
};

using ViewPtr = std::shared_ptr<const View>;

}  // namespace trackside
