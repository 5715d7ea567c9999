#include "core/machine/vm/scheduler.h"

#include <algorithm>

#include "core/machine/run.h"
#include "core/machine/vm/fades.h"
#include "core/machine/vm/interpreter.h"
#include "core/machine/vm/levels.h"
#include "core/machine/vm/notes.h"
#include "core/machine/vm/players.h"
#include "core/machine/vm/streams.h"
#include "core/machine/vm/waits.h"

namespace trackside {
namespace {

/// The chip makes fewer than `kMaxRunFrames` frames in this time.
constexpr Micros kChipStretch = 9 * kMillisecond;

// What goes on longer than this, or takes more work to find out, counts as endless.
constexpr Micros kLongestFinitePlay = kSecond * 3600 * 2;
constexpr std::uint64_t kMostWorkToLookAhead = 50'000'000;
constexpr std::uint64_t kStepsBetweenLooks = 10'000;

/// Moves the clock to `end`; nothing may be due before it.
void passTime(Machine& machine, const RunControl& control, Micros end) {
    while (machine.now.time < end) {
        const Micros stop = control.runsChip ? std::min(end, machine.now.time + kChipStretch) : end;
        const std::int64_t first = chipFramesBy(machine.now.time);
        const std::int64_t frames = chipFramesBy(stop) - first;
        if (control.runsChip) {
            doc::ChipOutput output;
            if (frames > 0) {
                vm::feedStreams(machine, first, static_cast<int>(frames));
                machine.synth.run(static_cast<int>(frames), output);
            }
            if (control.sink != nullptr) control.sink->play(machine, stop, &output);
        } else {
            machine.synth.skip(frames);
            if (control.sink != nullptr) control.sink->play(machine, stop, nullptr);
        }
        machine.now.time = stop;
    }
    machine.stepsAtLastTick = machine.now.steps;
    machine.lastPlayerAtLastTick = machine.lastPlayer;
}

void advanceToNextActivity(vm::Execution& x, const RunControl& control) {
    const Micros due = nextActivity(x.machine);
    passTime(x.machine, control, std::min(due, control.until.time));
    if (x.now() < due) return;
    vm::updateVoices(x);
    if (x.now() % vm::fadePeriod(x.machine) == 0) vm::stepFades(x);
    vm::settle(x);
}

}  // namespace

void vm::settle(Execution& x) {
    followChangedRegisters(x);
    wakeDuePlayers(x);
    forgetOldPlayers(x.machine);
}

Halt run(Machine& machine, const RunControl& control, Observer& observer) {
    vm::Execution x{machine, observer, control.reportsWrites};
    observer.wantsStop = false;
    while (!observer.wantsStop) {
        if (control.haltsWhenIdle && machine.idle()) return Halt::Idle;
        if (machine.now >= control.until || machine.now.steps >= control.lastStep) return Halt::Reached;
        Player* next = const_cast<Player*>(machine.nextToRun());
        if (next == nullptr) {
            if (machine.now.time == control.until.time) return Halt::Reached;
            advanceToNextActivity(x, control);
            continue;
        }
        if (next->id == control.haltBefore) return Halt::BeforePlayer;
        const std::uint64_t lastStep = std::min(
            control.lastStep, machine.now.time == control.until.time ? control.until.steps : UINT64_MAX);
        if (vm::interpret(x, *next, control, lastStep)) return Halt::Break;
        if (next->runnable()) continue;
        machine.running = 0;
        vm::settle(x);
    }
    return Halt::Asked;
}

Micros nextActivity(const Machine& machine) {
    Micros next = vm::nextVoiceChange(machine);
    for (const Player& player : machine.players) {
        if (player.runnable()) return machine.now.time;
        next = std::min(next, vm::wakeTimeOf(machine, player));
        if (vm::isFading(machine, player))
            next = std::min(next, nextMultiple(machine.now.time, vm::fadePeriod(machine)));
    }
    return std::max(next, machine.now.time + 1);
}

std::uint64_t costOfAStep(const Machine& machine) {
    return 1 + machine.players.size() / 16;
}

std::optional<Micros> timeLeft(Machine machine) {
    constexpr std::uint64_t kCostOfAnActivity = 32;
    const Micros start = machine.now.time;
    Observer nobody;
    for (std::uint64_t work = 0;
         work < kMostWorkToLookAhead && machine.now.time - start < kLongestFinitePlay;) {
        const std::uint64_t steps = machine.now.steps;
        const RunControl control{
            .until = {std::min(nextActivity(machine), start + kLongestFinitePlay), UINT64_MAX},
            .lastStep = steps + kStepsBetweenLooks,
            .haltsWhenIdle = true,
            .runsChip = false};
        if (run(machine, control, nobody) == Halt::Idle) return machine.now.time - start;
        work += (kCostOfAnActivity + machine.now.steps - steps) * costOfAStep(machine);
    }
    return std::nullopt;
}

}  // namespace trackside
