#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "core/hit/dialect.h"

namespace trackside::hit {

/// The registers that the machine acts on. Their numbers depend on the dialect.
// clang-format off
enum class Role : std::uint8_t {
    None, Arg1, V1, ArgsType, Patch, Priority, Vol, ExtVol, Pan, Pitch, Paused, DuckPri, Is3d, X, IsStreamed,
    Preload, IsLooped, FadeDest, FadeVar, FadeSpeed, FadeOn, IsPlaying, Source, Target, ControlGroup, Interrupt,
    Semitone, Bend, Vibrato, PitchRandMin, PitchRandMax, StartTrackId, EndTrackId, StartDelay, FadeInSpeed,
    FadeOutSpeed, HitList, MainDuckPri, MainVol, Count,
};
// clang-format on

/// A register of each player, or one that all share. The design dialect numbers the two kinds separately.
struct Register {
    std::uint8_t number = 0;
    bool global = false;

    bool operator==(const Register&) const = default;
};

struct RegisterInfo {
    Register id;
    std::string_view name;
    Role role;
    std::int32_t initial;
    std::string_view summary;  ///< meaning, range and unit
    std::string_view aliases;  ///< separated by spaces
};

constexpr int kOwnRegisterCount = 100;
constexpr int kGlobalRegisterCount = 256;

// Register bytes of the design dialect: below kOwnScope a global.
constexpr std::uint8_t kOwnScope = 0x80;
constexpr std::uint8_t kTargetScope = 0xC0;
constexpr std::uint8_t kScopedNumberMask = 0x3F;

/// The named registers, own ones first, by rising number.
std::span<const RegisterInfo> registersOf(Dialect dialect);
/// Null for a register that has no name.
const RegisterInfo* registerInfo(Dialect dialect, Register id);
std::optional<Register> registerWithRole(Dialect dialect, Role role);

/// By name or alias in any letter case; every register also answers to `rN` (own) or `gN` (global).
std::optional<Register> registerNamed(Dialect dialect, std::string_view name);
/// Its name, or `rN` or `gN`.
std::string nameOf(Dialect dialect, Register id);

/// The register that an operand byte names, whatever its scope. Empty if the dialect rejects the byte.
std::optional<Register> registerOfOperand(Dialect dialect, std::uint8_t byte);
/// The byte that a bare name assembles to.
std::uint8_t operandOf(Dialect dialect, Register id);

struct NamedConstant {
    std::string_view name;
    std::int32_t value;
};

/// What the games' standard includes define: ducking levels, groups, argument and event types.
std::span<const NamedConstant> constantsOf(Dialect dialect);

}  // namespace trackside::hit
