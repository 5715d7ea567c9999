#include "debugger/winding.h"

#include "core/machine/inputs.h"
#include "core/machine/run.h"
#include "core/tune/compiler/compiled_score.h"

namespace trackside {
namespace {

/// How far a tune is run ahead, without sound, to find how things stand at a row.
constexpr std::uint64_t kMostStepsToReachARow = 20'000'000;

/// Runs until the player is about to execute an instruction that passes the test, and gives whether it did.
template <typename Test>
bool runSilentlyUntil(Machine& machine, PlayerId player, Test arrived) {
    Observer nobody;
    while (run(machine,
               {.lastStep = kMostStepsToReachARow,
                .haltBefore = player,
                .haltsWhenIdle = true,
                .runsChip = false},
               nobody) == Halt::BeforePlayer) {
        if (arrived(machine.player(player)->pc)) return true;
        run(machine, {.lastStep = machine.now.steps + 1, .runsChip = false}, nobody);
    }
    return false;
}

/// For a row that no run leads to. It gets the tempo and gain that are written above it.
void jumpToRow(Machine& machine, PlayerId conductor, Address goal) {
    const Program& program = *machine.program;
    runSilentlyUntil(machine, conductor, [&](Address pc) { return program.debug.startsLine(pc); });
    Observer nobody;
    applyInput(machine, input::SetNextInstruction{conductor, goal}, nobody);
    const int slot = program.score->slotOf(goal);
    if (slot == tune::kNone) return;
    const auto& arrival = program.score->arrivals[slot];
    const hit::Register vol{machine.layout->number(hit::Role::Vol)};
    applyInput(machine, input::SetRegister{{conductor, tune::kStepRegister}, arrival.stepUs}, nobody);
    applyInput(machine, input::SetRegister{{conductor, vol}, arrival.vol}, nobody);
}

}  // namespace

PlayerId windTuneTo(Machine& machine, Address goal) {
    Observer nobody;
    const PlayerId conductor = applyInput(machine, input::StartTrack{machine.program->autoStart}, nobody);
    const tune::CompiledScore& score = *machine.program->score;
    const int slot = score.slotOf(goal);
    const bool everPlays = slot == tune::kNone || score.arrivals[slot].timeUs;
    Machine ahead = machine;
    if (everPlays && runSilentlyUntil(ahead, conductor, [&](Address pc) { return pc == goal; })) {
        machine = std::move(ahead);
    } else {
        jumpToRow(machine, conductor, goal);
    }
    return conductor;
}

}  // namespace trackside
