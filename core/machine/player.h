#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <vector>

#include "core/hit/registers.h"
#include "core/machine/clock.h"
#include "core/machine/shuffle_bag.h"
#include "core/program/program.h"

namespace trackside {

/// Players are numbered from 1 in the order in which they start. 0 is none.
using PlayerId = std::int32_t;

/// Stands for the address of something that no instruction did.
constexpr Address kNoAddress = UINT32_MAX;

enum class PlayerState : std::uint8_t {
    Ready,  ///< its next instruction is due
    Waiting,
    Stopping,  ///< fading out, and executing nothing
    Finished,
    Killed,
    Failed,  ///< by a track error; `pc` and the stack are as they were then
};

/// Where a register's value came from. The first three are layers: each overrides those before it.
enum class Origin : std::uint8_t { Default, Patch, Track, Argument, Code, Fade, Outside };

/// One player's register, or a global, whose `player` is 0.
struct RegisterRef {
    PlayerId player = 0;
    hit::Register id;

    bool operator==(const RegisterRef&) const = default;
};

struct SavedValue {
    RegisterRef from;
    std::int32_t value = 0;

    bool operator==(const SavedValue&) const = default;
};

/// What one call or push left on the stack.
struct StackFrame {
    enum class Marker : std::uint8_t { Call, Push };

    Marker marker = Marker::Call;
    Address pushedAt = 0;
    Address returnAddress = 0;  ///< of a call
    std::uint64_t mask = 0;     ///< bit n: register n was saved
    std::vector<SavedValue> saved;

    bool operator==(const StackFrame&) const = default;
};

struct Wait {
    enum class For : std::uint8_t { Time, Note, Condition, PlayerEnd };

    For what = For::Time;
    Address address = 0;    ///< of the instruction that waits
    Micros until = kNever;  ///< when the time is up, or when a game looks again
    hit::Op comparison = hit::Op::WaitEq;
    std::array<std::uint8_t, 2> operands{};
    PlayerId other = 0;

    bool operator==(const Wait&) const = default;
};

struct Flags {
    bool equal = false;
    bool greater = false;
    bool less = false;

    bool operator==(const Flags&) const = default;
};

/// One running copy of a track.
struct Player {
    /// A register that the dialect lacks is read from this slot, which stays 0.
    static constexpr int kAbsentRegister = hit::kOwnRegisterCount;

    PlayerId id = 0;
    PlayerId parent = 0;  ///< 0 if it was started from outside
    Id track = 0;         ///< 0 for a patch that is played by hand
    PlayerState state = PlayerState::Ready;
    Address pc = kNoAddress;
    Address loopPoint = kNoAddress;
    Flags flags;
    Wait wait;
    std::vector<StackFrame> stack;

    std::array<std::int32_t, kAbsentRegister + 1> registers{};
    std::array<Origin, kAbsentRegister + 1> origins{};
    std::array<Address, kAbsentRegister + 1> writtenAt{};  ///< the instruction, where the origin is Code
    std::map<std::uint32_t, std::int32_t> counters;        ///< those that are not 0

    Id currentList = 0;
    ShuffleBag ownList;

    int generator = -1;      ///< of its current note
    Micros silentUntil = 0;  ///< a note that could not sound still holds `wait_samp` until then
    Id chainedPatch = 0;
    std::int32_t duckRequest = 0;
    std::int32_t fadeRemainder = 0;  ///< thousandths of a unit
    Micros pausedAt = kNever;

    Micros lastRanAt = -1;
    int ranThisInstant = 0;

    bool alive() const { return state < PlayerState::Finished; }
    /// It lives, or its last note still sounds.
    bool plays() const { return alive() || generator >= 0; }
    bool paused() const { return pausedAt != kNever; }
    bool runnable() const { return state == PlayerState::Ready && !paused(); }
    /// The instruction to show: the one it waits in, or else its next.
    Address place() const { return state == PlayerState::Waiting ? wait.address : pc; }
    /// Open calls.
    int depth() const;

    bool operator==(const Player&) const = default;
};

std::string_view nameOf(PlayerState state);
std::string_view nameOf(Origin origin);

}  // namespace trackside
