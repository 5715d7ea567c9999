#include "core/machine/vm/register_access.h"

#include "core/machine/vm/notes.h"
#include "core/machine/vm/players.h"
#include "core/synth/instrument.h"

namespace trackside::vm {
namespace {

using hit::Role;

void store(Execution& x, Cell cell, std::int32_t value, Origin origin) {
    const std::int32_t before = read(x, cell);
    if (cell.player != nullptr) {
        cell.player->registers[cell.number] = value;
        cell.player->origins[cell.number] = origin;
        cell.player->writtenAt[cell.number] = x.address;
    } else {
        x.machine.globals[cell.number] = value;
    }
    if (!x.reportsWrites) return;
    const PlayerId actor = x.actor != nullptr ? x.actor->id : cell.ref().player;
    x.observer.onWrite({cell.ref(), before, value, origin, actor, x.address});
}

void setPaused(Execution& x, Player& player, bool paused) {
    if (paused == player.paused()) return;
    if (!paused) {
        const Micros lost = x.now() - player.pausedAt;
        if (player.wait.until != kNever) player.wait.until += lost;
        for (Voice& voice : x.machine.voices) {
            if (voice.owner == player.id && voice.releaseAt != kNever) voice.releaseAt += lost;
        }
    }
    player.pausedAt = paused ? x.now() : kNever;
}

/// What the patch sets, and what follows from its sample or instrument.
std::vector<Attribute> attributesOf(const Layout& layout, const Patch& patch) {
    std::vector<Attribute> all;
    if (patch.instrument) {
        all.push_back({layout.number(Role::Vibrato), patch.instrument->vibratoDepth});
    } else if (patch.sample && !layout.rules.pitchInCents) {
        if (const auto format = patch.sample->format())
            all.push_back({layout.number(Role::Pitch), format->rate});
    }
    all.insert(all.end(), patch.attributes.begin(), patch.attributes.end());
    return all;
}

}  // namespace

Player& findTarget(Execution& x, Player& player) {
    if (const Player* target = x.machine.targetOf(player)) return const_cast<Player&>(*target);
    // In The Sims a track has its registers even while it is stopped.
    const Track* track = x.program().track(x.get(player, Role::Target));
    return x.rules().onePlayerPerTrack && track != nullptr ? addStoppedPlayer(x, *track) : player;
}

std::optional<std::uint8_t> operandForNumber(const Layout& layout, std::int32_t number) {
    if (number < 0 || number > UINT8_MAX || layout.operands[number].scope == Layout::Scope::Illegal)
        return std::nullopt;
    const bool plainOwnNumber = layout.rules.scopedRegisters && number <= hit::kScopedNumberMask;
    return static_cast<std::uint8_t>(plainOwnNumber ? hit::kTargetScope + number : number);
}

void writeWithEffects(Execution& x, Cell cell, std::int32_t value, Origin origin) {
    const std::int32_t before = read(x, cell);
    store(x, cell, value, origin);
    x.machine.levelsChanged = true;
    if (cell.player == nullptr) {
        const bool ducks = cell.number != 0 && cell.number == x.layout().number(Role::MainDuckPri);
        if (ducks && x.actor != nullptr) x.actor->duckRequest = value;
        return;
    }
    switch (x.layout().ownRoles[cell.number]) {
        case Role::Patch:
            if (!x.rules().scopedRegisters) releaseNote(x, *cell.player);
            applyPatchLayer(x, *cell.player, x.program().patch(value));
            break;
        case Role::Paused: setPaused(x, *cell.player, value != 0); break;
        case Role::FadeOn:
            if (before == 0) cell.player->fadeRemainder = 0;
            break;
        default: break;
    }
}

void write(Execution& x, Player& player, Role role, std::int32_t value, Origin origin) {
    const std::uint8_t number = x.layout().number(role);
    if (number != Player::kAbsentRegister) write(x, Cell{&player, number}, value, origin);
}

void applyPatchLayer(Execution& x, Player& player, const Patch* patch) {
    std::array<std::optional<std::int32_t>, Player::kAbsentRegister + 1> layer;
    if (patch != nullptr) {
        for (const Attribute& attribute : attributesOf(x.layout(), *patch)) {
            if (attribute.number < layer.size()) layer[attribute.number] = attribute.value;
        }
    }
    for (std::uint8_t number = 0; number < hit::kOwnRegisterCount; ++number) {
        const Origin origin = player.origins[number];
        if (layer[number] && origin <= Origin::Patch) {
            store(x, {&player, number}, *layer[number], Origin::Patch);
        } else if (origin == Origin::Patch) {
            const hit::RegisterInfo* info = hit::registerInfo(x.rules().dialect, {number});
            store(x, {&player, number}, info != nullptr ? info->initial : 0, Origin::Default);
        }
    }
}

}  // namespace trackside::vm
