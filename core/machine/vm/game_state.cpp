#include "core/machine/vm/game_state.h"

#include <fmt/core.h>

#include "core/game/game_inputs.h"
#include "core/machine/vm/players.h"
#include "core/machine/vm/register_access.h"
#include "core/machine/vm/waits.h"

namespace trackside::vm {
namespace {

constexpr std::int32_t kLastSequenceGroup = 2048;
constexpr std::int32_t kSims1SeizeSpeed = 200;
constexpr std::int32_t kLaterSeizeSpeed = 50000;
constexpr std::int32_t kSims1FieldCount = 21;
/// Of global properties, and of source data fields.
constexpr std::size_t kMaxStoredValues = 4096;

bool checkGroup(Execution& x, Player& player, std::int32_t group) {
    if (group >= 0 && group <= kLastSequenceGroup) return true;
    failPlayer(x, player, fmt::format("sequence group {} is outside 0 to {}", group, kLastSequenceGroup));
    return false;
}

/// Makes the player the holder, and gives the holder before it if that was another track.
std::optional<GroupHolder> swapHolder(Execution& x, const Player& player, std::int32_t group) {
    const Id track = holderOfGroup(x, group);
    const GroupHolder before = std::exchange(x.machine.sequenceGroups[group], {player.id, player.track});
    return track != 0 && track != player.track ? std::optional(before) : std::nullopt;
}

std::pair<std::int32_t, std::int32_t> sourceKey(const Execution& x, const Player& player, std::int32_t object,
                                                std::int32_t field) {
    field = game::sourceFieldNumber(x.rules().dialect, field);
    return {x.rules().dialect == hit::Dialect::Sc4 ? x.get(player, hit::Role::Source) : object, field};
}

template <typename Map>
void storeWithinLimit(Execution& x, Player& player, Map& values, const typename Map::key_type& key,
                      std::int32_t value) {
    if (values.size() < kMaxStoredValues || values.contains(key)) {
        values[key] = value;
    } else {
        failPlayer(x, player,
                   fmt::format("too many values are stored for the game: the limit is {}", kMaxStoredValues));
    }
}

bool isOwnRegister(const Execution& x, std::uint32_t id) {
    return id <= UINT8_MAX && x.layout().operands[id].scope == Layout::Scope::Own;
}

}  // namespace

void seizeGroup(Execution& x, Player& player, std::int32_t group) {
    if (!checkGroup(x, player, group)) return;
    const std::optional<GroupHolder> before = swapHolder(x, player, group);
    Player* holder = before ? x.machine.player(before->player) : nullptr;
    if (holder == nullptr) return;
    if (holder->generator < 0) {
        killPlayer(x, *holder);
    } else if (x.rules().fadeSpeedPerTick) {
        fadePlayerOut(x, *holder, hit::Role::ExtVol, kSims1SeizeSpeed);
        sleepFor(x, player, waitDuration(x.machine, 2), x.address);
    } else {
        fadePlayerOut(x, *holder, hit::Role::Vol, kLaterSeizeSpeed);
        sleepUntil(x, player, {.what = Wait::For::PlayerEnd, .other = holder->id});
    }
}

void takeGroupOrFinish(Execution& x, Player& player, std::int32_t group) {
    if (!checkGroup(x, player, group)) return;
    const std::optional<GroupHolder> before = swapHolder(x, player, group);
    if (!before) return;
    // The Sims records the caller even when it gives up.
    if (!x.rules().onePlayerPerTrack) x.machine.sequenceGroups[group] = *before;
    finishPlayer(x, player);
}

Id holderOfGroup(const Execution& x, std::int32_t group) {
    const auto found = x.machine.sequenceGroups.find(group);
    if (found == x.machine.sequenceGroups.end()) return 0;
    const Player* holder = x.machine.player(found->second.player);
    const bool plays = holder != nullptr && holder->plays();
    // The Sims never clears a group.
    return plays || x.rules().onePlayerPerTrack ? found->second.track : 0;
}

std::optional<std::int32_t> readSourceField(Execution& x, Player& player, std::int32_t object,
                                            std::int32_t field) {
    if (x.rules().dialect == hit::Dialect::Sims1 && (field < 0 || field >= kSims1FieldCount)) {
        x.say(Event::Kind::Warning, player, fmt::format("The Sims has no source data field {}", field));
        return std::nullopt;
    }
    const auto key = sourceKey(x, player, object, field);
    return x.machine.sourceField(key.first, key.second);
}

void writeSourceField(Execution& x, Player& player, std::int32_t object, std::int32_t field,
                      std::int32_t value) {
    storeWithinLimit(x, player, x.machine.sourceFields, sourceKey(x, player, object, field), value);
}

void writeGlobal(Execution& x, Player& player, std::uint32_t number, std::int32_t value) {
    if (number < x.machine.globals.size()) {
        write(x, Cell{nullptr, static_cast<std::uint8_t>(number)}, value, Origin::Code);
    } else {
        storeWithinLimit(x, player, x.machine.properties, number, value);
    }
}

std::int32_t readProperty(const Execution& x, const Player& player, std::uint32_t id) {
    return isOwnRegister(x, id) ? player.registers[id] : x.machine.global(id);
}

void writeProperty(Execution& x, Player& player, std::uint32_t id, std::int32_t value) {
    if (isOwnRegister(x, id)) {
        write(x, Cell{&player, static_cast<std::uint8_t>(id)}, value, Origin::Code);
    } else {
        writeGlobal(x, player, id, value);
    }
}

}  // namespace trackside::vm
