#pragma once

#include <array>
#include <deque>
#include <map>
#include <string>
#include <utility>

#include "core/base/random.h"
#include "core/machine/layout.h"
#include "core/machine/player.h"
#include "core/machine/voice.h"
#include "core/synth/synthesizer.h"

namespace trackside {

constexpr int kMaxLivePlayers = 1024;
constexpr int kMaxStackDepth = 256;
constexpr int kControlGroupCount = 4;
constexpr std::int32_t kUnityLevel = 1024;
/// A source data field set for this object holds for every object that has no value of its own.
constexpr std::int32_t kAnyObject = -1;

struct GroupHolder {
    PlayerId player = 0;
    Id track = 0;

    bool operator==(const GroupHolder&) const = default;
};

/// All that changes while a program plays. It has no thread, file or wall clock, and a copy is a snapshot.
/// `run` and `apply` change it.
struct Machine {
    explicit Machine(ProgramPtr initialProgram, std::uint64_t seed = 0);

    ProgramPtr program;
    const Layout* layout;
    Moment now;
    Random random;
    Micros tick;  ///< 0 in the design dialect

    /// By rising ID: those that live, and the last few that have ended.
    std::deque<Player> players;
    PlayerId lastPlayer = 0;
    PlayerId running = 0;  ///< keeps its turn until it waits or ends
    // As they were when time last passed.
    std::uint64_t stepsAtLastTick = 0;
    PlayerId lastPlayerAtLastTick = 0;

    std::array<std::int32_t, hit::kGlobalRegisterCount> globals{};
    std::map<std::uint32_t, std::int32_t> properties;  ///< globals whose numbers need more than a byte
    std::map<std::pair<std::int32_t, std::int32_t>, std::int32_t> sourceFields;  ///< by object and field
    std::array<std::int32_t, kControlGroupCount> groupVolumes{};
    std::map<std::int32_t, GroupHolder> sequenceGroups;
    std::map<Id, ShuffleBag> hitLists;  ///< those in use; all players share them

    std::array<Voice, synth::kGeneratorCount> voices;
    NoteId lastNote = 0;
    bool levelsChanged = false;
    synth::Synthesizer synth;

    const Player* player(PlayerId id) const;
    Player* player(PlayerId id);
    /// The player whose instruction is next, if one is due now.
    const Player* nextToRun() const;
    /// 0 if no player lives.
    PlayerId firstAlive() const;
    /// Whether no player lives and no note sounds.
    bool idle() const;

    /// 0 for a player that is gone.
    std::int32_t value(RegisterRef ref) const;
    std::int32_t value(const Player& of, hit::Role role) const { return of.registers[layout->number(role)]; }
    std::int32_t global(std::uint32_t number) const;
    std::int32_t sourceField(std::int32_t object, std::int32_t field) const;
    /// The player that `of` controls, if there is one.
    const Player* targetOf(const Player& of) const;

    /// The track's name, or the patch's for one that is played by hand.
    std::string nameOf(const Player& of) const;
    Silence silenceOf(int generator) const;

    bool operator==(const Machine&) const = default;
};

/// The track's name, or its ID if it has none.
std::string trackName(const Program& program, Id track);

}  // namespace trackside
