#include <fmt/core.h>

#include "debugger/console/command.h"
#include "debugger/expressions/names.h"

namespace trackside::console {
namespace {

/// Running ahead cannot be interrupted, and takes some seconds for each hour.
constexpr Micros kFurthestSeekAhead = kSecond * 3600 * 2;

Status startTrack(Call& call) {
    const Result<const Track*> track = call.track();
    if (!track) return track.error();
    const Result<Arguments> arguments = call.numbers();
    if (!arguments) return arguments.error();
    const Result<PlayerId> player = call.debugger.start((*track)->id, *arguments);
    if (!player) return player.error();
    const std::string name = trackName(call.debugger.program(), (*track)->id);
    call.answer(fmt::format("player {}: {}", *player, name), {{"player", *player}, {"track", name}});
    return Done{};
}

Status resume(Call& call) {
    std::optional<Micros> duration;
    if (!call.atEnd()) {
        const Result<Micros> time = call.time();
        if (!time) return time.error();
        duration = *time;
    }
    call.debugger.resume(duration);
    return Done{};
}

Status pause(Call& call) {
    if (call.debugger.state() != RunState::Playing) return failure("nothing is running");
    call.debugger.pause();
    return Done{};
}

template <StepKind kind>
Status step(Call& call) {
    return call.debugger.step(kind);
}

template <StepKind kind>
Status stepBack(Call& call) {
    return call.debugger.stepBack(kind);
}

Status until(Call& call) {
    const Result<Location> location = parseLocation(call.rest());
    return location ? call.debugger.runTo(*location) : location.error();
}

Status reverseContinue(Call& call) {
    call.debugger.reverseContinue();
    return Done{};
}

Status seek(Call& call) {
    const Result<Micros> time = call.time();
    if (!time) return time.error();
    const Micros ahead = *time - call.debugger.history().last().time;
    if (ahead > kFurthestSeekAhead)
        return failure(fmt::format("one seek goes at most {} ms past the end of history",
                                   kFurthestSeekAhead / kMillisecond));
    ahead > 0 ? call.debugger.skipAheadTo(*time) : call.debugger.seek(*time);
    return Done{};
}

Status whoWrote(Call& call) {
    const Result<RegisterRef> ref =
        findRegister(call.debugger.machine(), call.debugger.selected(), call.rest());
    return ref ? call.debugger.goToLastWrite(*ref) : ref.error();
}

Status restart(Call& call) {
    call.debugger.restart();
    const Id tune = call.debugger.program().autoStart;
    if (const Result<PlayerId> player = tune != 0 ? call.debugger.start(tune) : PlayerId{0}; !player)
        return player.error();
    return Done{};
}

constexpr Command kRunningCommands[] = {
    {"start", "", "TRACK [ARG...]", "make a new player, selected, waiting before its first instruction",
     startTrack},
    {"continue", "c", "[MS]", "run until a stop, until nothing plays, or for that long", resume},
    {"pause", "", "", "stop a run in the window", pause},
    {"step", "s", "", "run to the next line, into calls", step<StepKind::Into>},
    {"next", "n", "", "run to the next line, over calls", step<StepKind::Over>},
    {"finish", "", "", "run until the present call returns", step<StepKind::Out>},
    {"stepi", "si", "", "execute one instruction", step<StepKind::Instruction>},
    {"until", "u", "LOCATION", "run to there", until},
    {"reverse-step", "rs", "", "go back a line, into calls", stepBack<StepKind::Into>},
    {"reverse-next", "rn", "", "go back a line, over calls", stepBack<StepKind::Over>},
    {"reverse-finish", "", "", "go back to the call", stepBack<StepKind::Out>},
    {"reverse-stepi", "rsi", "", "go back one instruction", stepBack<StepKind::Instruction>},
    {"reverse-continue", "rc", "", "go back to the last breakpoint, watchpoint or error", reverseContinue},
    {"seek", "", "MS", "go to a time, past all breakpoints", seek},
    {"who", "", "REGISTER", "go back to what last wrote it", whoWrote},
    {"restart", "", "", "begin again at time 0, with no history", restart},
};

}  // namespace

std::span<const Command> runningCommands() {
    return kRunningCommands;
}

}  // namespace trackside::console
