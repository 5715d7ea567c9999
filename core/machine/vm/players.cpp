#include "core/machine/vm/players.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/machine/vm/hit_lists.h"
#include "core/machine/vm/notes.h"
#include "core/machine/vm/register_access.h"
#include "core/machine/vm/waits.h"

namespace trackside::vm {
namespace {

using hit::Role;

constexpr int kArgumentCount = 4;
constexpr int kScratchRegisterEnd = 0x11;
constexpr std::int32_t kSims1StopSpeed = 100;
/// Tracks that start each other and end would otherwise go on for ever, each within its own limits.
constexpr int kMaxStartsInAnInstant = 4096;
/// How far `starttrackid` may lead from track to track.
constexpr int kMaxCompanions = 8;
/// Ended players are kept for inspection: so many of those started from outside, and so many of the others.
constexpr std::array kEndedPlayersKept = {64, 16};

/// The registers that the arguments also go to. `X` stands for the three coordinates.
std::vector<Role> argumentRoles(const Execution& x, const Player& player) {
    using Roles = std::vector<Role>;
    static const std::vector<Roles> sims1 = {
        {}, {Role::ExtVol, Role::Pan}, {Role::Source, Role::ExtVol, Role::Pan}, {Role::X}};
    static const std::vector<Roles> later = {{},       sims1[1],  {Role::Source},
                                             sims1[2], {Role::X}, {Role::Source, Role::X}};
    const Track* track = x.program().track(player.track);
    const bool hasRegister = x.layout().number(Role::ArgsType) != Player::kAbsentRegister;
    const std::int32_t type = hasRegister        ? x.get(player, Role::ArgsType)
                              : track != nullptr ? track->argumentType
                                                 : 0;
    const std::vector<Roles>& table = hasRegister ? later : sims1;
    return type >= 0 && type < std::ssize(table) ? table[type] : Roles{};
}

void applyTrackLayer(Execution& x, Player& player, const Track& track) {
    player.track = track.id;
    player.pc = player.loopPoint = track.entry.value_or(kNoAddress);
    for (const Attribute& attribute : track.attributes) {
        if (attribute.number < hit::kOwnRegisterCount)
            write(x, Cell{&player, attribute.number}, attribute.value, Origin::Track);
    }
}

void endPlayer(Execution& x, Player& player, PlayerState state) {
    if (!player.alive()) return;
    if (player.state == PlayerState::Waiting) player.pc = player.wait.address;
    if (&player == x.actor) player.pc = x.address;
    player.state = state;
    player.duckRequest = 0;
    write(x, player, Role::IsPlaying, 0, Origin::Default);
    x.observer.onEvent(x.event(Event::Kind::PlayerEnded, player));
}

/// In a game a sound object has one player, and a new start goes to it.
Player* runningPlayerFor(Execution& x, const Track& track, const Arguments& arguments) {
    if (x.rules().scopedRegisters) return nullptr;
    for (Player& player : x.machine.players) {
        if (player.track != track.id || !player.alive()) continue;
        const std::vector<Role> roles = argumentRoles(x, player);
        const bool perObject = !x.rules().onePlayerPerTrack && !roles.empty() && roles[0] == Role::Source;
        if (!perObject || x.get(player, Role::Source) == (arguments.empty() ? 0 : arguments[0]))
            return &player;
    }
    return nullptr;
}

/// The Sims has one set of registers for a track, so its variables outlive a run.
void inheritVariables(Execution& x, Player& player) {
    for (const Player& earlier : x.machine.players) {
        if (earlier.track != player.track || earlier.id == player.id) continue;
        std::copy_n(earlier.registers.begin(), kScratchRegisterEnd, player.registers.begin());
    }
}

std::int32_t speedToCover(std::int32_t distance, std::int32_t milliseconds) {
    constexpr std::int64_t kSlowestThatMovesInATick = 50;
    const std::int64_t speed = (std::abs(std::int64_t{distance}) * 1000 + milliseconds - 1) / milliseconds;
    return static_cast<std::int32_t>(std::clamp<std::int64_t>(speed, kSlowestThatMovesInATick, INT32_MAX));
}

void startFade(Execution& x, Player& player, Role level, std::int32_t goal, std::int32_t speed) {
    write(x, player, Role::FadeVar, x.layout().number(level), Origin::Fade);
    write(x, player, Role::FadeDest, goal, Origin::Fade);
    write(x, player, Role::FadeSpeed, speed, Origin::Fade);
    write(x, player, Role::FadeOn, 1, Origin::Fade);
}

void playWithoutCode(Execution& x, Player& player) {
    if (x.get(player, Role::Patch) == 0 && x.get(player, Role::HitList) != 0) {
        if (const std::optional<Id> pick = chooseFromList(x, player)) {
            write(x, player, Role::Patch, static_cast<std::int32_t>(*pick), Origin::Track);
        }
    }
    if (player.alive()) playSelectedPatch(x, player, 0);
    endPlayer(x, player, PlayerState::Finished);
}

void begin(Execution& x, Player& player) {
    write(x, player, Role::IsPlaying, 1, Origin::Track);
    if (const std::int32_t fadeIn = x.get(player, Role::FadeInSpeed); fadeIn > 0) {
        const std::int32_t goal = x.get(player, Role::Vol);
        write(x, player, Role::Vol, 0, Origin::Fade);
        startFade(x, player, Role::Vol, goal, speedToCover(goal, fadeIn));
    }
    x.observer.onEvent(x.event(Event::Kind::PlayerStarted, player));
    if (player.pc == kNoAddress) {
        playWithoutCode(x, player);
    } else {
        sleepFor(x, player, x.get(player, Role::StartDelay) * kMillisecond, player.pc);
    }
}

/// Empty while another player may start.
std::string limitReached(const Machine& machine) {
    if (machine.lastPlayer - machine.lastPlayerAtLastTick >= kMaxStartsInAnInstant) {
        return fmt::format("{} starts with no time passing", kMaxStartsInAnInstant);
    }
    const bool full = std::ranges::count_if(machine.players, &Player::alive) >= kMaxLivePlayers;
    return full ? fmt::format("{} players", kMaxLivePlayers) : "";
}

Player* startOne(Execution& x, const Track& track, const Arguments& arguments, PlayerId parent) {
    if (Player* running = runningPlayerFor(x, track, arguments)) {
        if (running->state != PlayerState::Stopping && x.get(*running, Role::Interrupt) == 0) {
            passArguments(x, *running, arguments);
            write(x, *running, Role::FadeOn, 0, Origin::Outside);
            return running;
        }
        killPlayer(x, *running);
    }
    if (const std::string limit = limitReached(x.machine); !limit.empty()) {
        const std::string cause =
            fmt::format("{} cannot start: the limit is {}", trackName(x.program(), track.id), limit);
        if (x.actor != nullptr) failPlayer(x, *x.actor, cause);
        if (x.actor == nullptr) x.say(Event::Kind::Warning, x.machine.players.back(), cause);
        return nullptr;
    }
    Player& player = addPlayer(x);
    player.parent = parent;
    applyTrackLayer(x, player, track);
    if (x.rules().onePlayerPerTrack) inheritVariables(x, player);
    passArguments(x, player, arguments);
    const std::int32_t group = x.get(player, Role::ControlGroup);
    if (group > 0 && group < kControlGroupCount && x.machine.groupVolumes[group] == 0) {
        player.state = PlayerState::Killed;
        x.say(Event::Kind::Notice, player,
              fmt::format("{} does not start: control group {} is at volume 0", x.machine.nameOf(player),
                          group));
        return nullptr;
    }
    begin(x, player);
    return &player;
}

}  // namespace

Player& addPlayer(Execution& x) {
    Player& player = x.machine.players.emplace_back();
    player.id = ++x.machine.lastPlayer;
    for (const hit::RegisterInfo& info : hit::registersOf(x.rules().dialect)) {
        if (!info.id.global) player.registers[info.id.number] = info.initial;
    }
    return player;
}

Player& addStoppedPlayer(Execution& x, const Track& track) {
    Player& player = addPlayer(x);
    player.state = PlayerState::Finished;
    applyTrackLayer(x, player, track);
    return player;
}

Player* startTrack(Execution& x, const Track& track, const Arguments& arguments, PlayerId parent) {
    Player* const first = startOne(x, track, arguments, parent);
    const Player* last = first;
    for (int count = 0; last != nullptr && count < kMaxCompanions; ++count) {
        const Track* companion = x.program().track(x.get(*last, Role::StartTrackId));
        last = companion != nullptr && companion != &track ? startOne(x, *companion, arguments, last->id)
                                                           : nullptr;
    }
    return first;
}

void passArguments(Execution& x, Player& player, const Arguments& arguments) {
    const std::size_t count = std::min<std::size_t>(arguments.size(), kArgumentCount);
    for (std::size_t i = 0; i < count; ++i) {
        const auto number = static_cast<std::uint8_t>(x.layout().number(Role::Arg1) + i);
        write(x, Cell{&player, number}, arguments[i], Origin::Argument);
    }
    const std::vector<Role> roles = argumentRoles(x, player);
    for (std::size_t i = 0; i < count && !roles.empty(); ++i) {
        const std::size_t slot = std::min(i, roles.size() - 1);
        if (i - slot > (roles[slot] == Role::X ? 2U : 0U)) break;
        // A game always passes real levels. Level and pan both 0 mean that the caller gave none.
        const bool blank = arguments[i] == 0 && (i + 1 == count || arguments[i + 1] == 0);
        if (roles[slot] == Role::ExtVol && blank) break;
        const auto number = static_cast<std::uint8_t>(x.layout().number(roles[slot]) + i - slot);
        write(x, Cell{&player, number}, arguments[i], Origin::Argument);
    }
}

Arguments argumentsOf(const Execution& x, const Player& player) {
    const auto* first = &player.registers[x.layout().number(Role::Arg1)];
    return {first, first + kArgumentCount};
}

void finishPlayer(Execution& x, Player& player) {
    if (x.rules().endReturns && player.generator >= 0) {
        player.pc = x.address;
        fadePlayerOut(x, player, Role::ExtVol, kSims1StopSpeed);
        return;
    }
    endPlayer(x, player, PlayerState::Finished);
    if (const Track* next = x.program().track(x.get(player, Role::EndTrackId))) {
        startTrack(x, *next, argumentsOf(x, player), player.id);
    }
}

void stopPlayer(Execution& x, Player& player) {
    const std::int32_t fadeOut = x.get(player, Role::FadeOutSpeed);
    if (player.generator < 0 || (!x.rules().fadeSpeedPerTick && fadeOut <= 0)) {
        completeStop(x, player);
    } else if (x.rules().fadeSpeedPerTick) {
        fadePlayerOut(x, player, Role::ExtVol, kSims1StopSpeed);
    } else {
        fadePlayerOut(x, player, Role::Vol, speedToCover(x.get(player, Role::Vol), fadeOut));
    }
}

void fadePlayerOut(Execution& x, Player& player, Role level, std::int32_t speed) {
    if (player.state == PlayerState::Waiting) player.pc = player.wait.address;
    if (!player.alive()) x.observer.onEvent(x.event(Event::Kind::PlayerStarted, player));
    player.state = PlayerState::Stopping;
    startFade(x, player, level, 0, speed);
}

void completeStop(Execution& x, Player& player) {
    releaseNote(x, player);
    endPlayer(x, player, PlayerState::Finished);
}

void killPlayer(Execution& x, Player& player) {
    cutNotesOf(x, player);
    if (player.alive()) player.stack.clear();
    endPlayer(x, player, PlayerState::Killed);
}

void failPlayer(Execution& x, Player& player, std::string cause) {
    cutNotesOf(x, player);
    endPlayer(x, player, PlayerState::Failed);
    x.say(Event::Kind::TrackError, player, std::move(cause));
}

void forgetOldPlayers(Machine& machine) {
    if (std::ssize(machine.players) <= kEndedPlayersKept[1]) return;
    std::array<int, 2> ended{};
    for (auto index = std::ssize(machine.players) - 1; index >= 0; --index) {
        const Player& player = machine.players[index];
        if (player.plays()) continue;
        const int kind = player.parent == 0 ? 0 : 1;
        if (++ended[kind] > kEndedPlayersKept[kind]) machine.players.erase(machine.players.begin() + index);
    }
}

}  // namespace trackside::vm
