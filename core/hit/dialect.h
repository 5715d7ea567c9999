#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

namespace trackside::hit {

enum class Dialect : std::uint8_t { Design, Sims1, Tso, Sc4 };
constexpr int kDialectCount = 4;

/// What the operand of `call`, `jump` and `if..` holds.
enum class BranchOperand : std::uint8_t { CodeOffset, FileOffset, LabelId };

/// Everything in which the dialects differ, apart from their opcodes and register numbers.
struct DialectRules {
    Dialect dialect;
    std::string_view option;  ///< as `--dialect` spells it
    std::string_view title;
    BranchOperand branchOperand;
    bool scopedRegisters;     ///< the top bits of a register byte choose global, own or target
    bool accessGoesToTarget;  ///< unscoped: every register but `target` is the target's, loads included
    bool loadbExtendsSign;
    bool writesSetFlags;
    bool endReturns;      ///< `end` inside a call returns
    bool logicIsBitwise;  ///< else `and` is `greater`, and `nand` and `nor` give 0 or 1
    bool checksLongs;     ///< a `loadl` with either top bit set is an error
    bool onePlayerPerTrack;
    bool waitCountsTicks;  ///< else ms
    bool levelsInDecibels;
    bool pitchInCents;        ///< else Hz
    bool fadeSpeedPerTick;    ///< else per second
    int tickMs;               ///< 0: players run at any microsecond
    int runawayInstructions;  ///< more than this with no time passing is an error
};

const DialectRules& rulesOf(Dialect dialect);
std::span<const DialectRules> allDialects();
std::optional<Dialect> dialectNamed(std::string_view option);

}  // namespace trackside::hit
