#include "core/machine/vm/fades.h"

#include <algorithm>

#include "core/machine/vm/players.h"
#include "core/machine/vm/register_access.h"

namespace trackside::vm {
namespace {

using hit::Role;

std::int64_t fadeStride(Execution& x, Player& player) {
    const std::int64_t speed = std::abs(std::int64_t{x.get(player, Role::FadeSpeed)});
    if (x.rules().fadeSpeedPerTick) return speed;
    const std::int64_t thousandths = speed * fadePeriod(x.machine) / kMillisecond + player.fadeRemainder;
    // The games drop the fraction on every tick, so their slowest fades never move. The design dialect keeps
    // it.
    const bool keepsFraction = x.machine.tick == 0 || player.state == PlayerState::Stopping;
    player.fadeRemainder = keepsFraction ? static_cast<std::int32_t>(thousandths % 1000) : 0;
    return thousandths / 1000;
}

/// Gives whether the fade is over.
bool stepFade(Execution& x, Player& player) {
    const std::optional<std::uint8_t> operand = operandForNumber(x.layout(), x.get(player, Role::FadeVar));
    if (!operand || x.get(player, Role::FadeOn) == 0 || x.get(player, Role::FadeSpeed) == 0) return true;
    const Cell cell = cellIn(x, player, *operand);
    const std::int64_t value = read(x, cell);
    const std::int64_t goal = x.get(player, Role::FadeDest);
    const std::int64_t stride = fadeStride(x, player);
    const std::int64_t moved = std::clamp(goal, value - stride, value + stride);
    if (moved != value) write(x, cell, static_cast<std::int32_t>(moved), Origin::Fade);
    return moved == goal;
}

}  // namespace

Micros fadePeriod(const Machine& machine) {
    return machine.tick != 0 ? machine.tick : kMillisecond;
}

bool isFading(const Machine& machine, const Player& player) {
    const bool wanted = machine.value(player, Role::FadeOn) != 0 || player.state == PlayerState::Stopping;
    return wanted && player.plays() && !player.paused();
}

void stepFades(Execution& x) {
    for (Player& player : x.machine.players) {
        if (!isFading(x.machine, player) || !stepFade(x, player)) continue;
        write(x, player, Role::FadeOn, 0, Origin::Fade);
        if (player.state == PlayerState::Stopping) completeStop(x, player);
    }
}

}  // namespace trackside::vm
