#include "core/machine/vm/waits.h"

#include "core/machine/vm/register_access.h"

namespace trackside::vm {
namespace {

bool holds(hit::Op comparison, std::int32_t a, std::int32_t b) {
    switch (comparison) {
        case hit::Op::WaitEq: return a == b;
        case hit::Op::WaitNe: return a != b;
        case hit::Op::WaitGt: return a > b;
        case hit::Op::WaitLt: return a < b;
        case hit::Op::WaitGe: return a >= b;
        default: return a <= b;
    }
}

bool isOver(Execution& x, Player& player, const Wait& wait) {
    switch (wait.what) {
        case Wait::For::Time: return x.now() >= wait.until;
        case Wait::For::Note: return player.generator < 0 && x.now() >= player.silentUntil;
        case Wait::For::Condition:
            return holds(wait.comparison, read(x, cellFor(x, player, wait.operands[0])),
                         read(x, cellFor(x, player, wait.operands[1])));
        case Wait::For::PlayerEnd: break;
    }
    const Player* other = x.machine.player(wait.other);
    return other == nullptr || !other->alive();
}

/// The games look again after two units of `wait`. The design dialect wakes the moment it can.
Micros nextLook(const Machine& machine) {
    if (machine.tick == 0) return kNever;
    return nextMultiple(machine.now.time, machine.tick) +
           (machine.layout->rules.waitCountsTicks ? machine.tick : 0);
}

}  // namespace

Micros waitDuration(const Machine& machine, std::int32_t count) {
    return count * (machine.layout->rules.waitCountsTicks ? machine.tick : kMillisecond);
}

void sleepFor(Execution& x, Player& player, Micros duration, Address at) {
    if (duration <= 0) return;
    const Micros tick = x.machine.tick;
    Micros until = x.now() + duration;
    if (tick != 0) until = x.rules().waitCountsTicks ? until / tick * tick : nextMultiple(until - 1, tick);
    player.state = PlayerState::Waiting;
    player.wait = {Wait::For::Time, at, until};
}

void sleepUntil(Execution& x, Player& player, Wait wait) {
    if (isOver(x, player, wait)) return;
    wait.address = x.address;
    wait.until = nextLook(x.machine);
    player.state = PlayerState::Waiting;
    player.wait = wait;
}

void wakeDuePlayers(Execution& x) {
    // By index: looking up a target can add a player.
    for (std::size_t index = 0; index < x.machine.players.size(); ++index) {
        Player& player = x.machine.players[index];
        if (player.state != PlayerState::Waiting || player.paused()) continue;
        if (player.wait.until != kNever && x.now() < player.wait.until) continue;
        if (isOver(x, player, player.wait)) {
            player.state = PlayerState::Ready;
        } else {
            player.wait.until = nextLook(x.machine);
        }
    }
}

Micros wakeTimeOf(const Machine& machine, const Player& player) {
    if (player.state != PlayerState::Waiting || player.paused()) return kNever;
    const bool silentNote = player.wait.what == Wait::For::Note && player.silentUntil > machine.now.time;
    return player.wait.until == kNever && silentNote ? player.silentUntil : player.wait.until;
}

}  // namespace trackside::vm
