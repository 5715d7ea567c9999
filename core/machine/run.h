#pragma once

#include <span>

#include "core/machine/events.h"
#include "core/machine/machine.h"

namespace trackside {

/// Receives the sound of a run.
class SoundSink {
public:
    virtual ~SoundSink() = default;

    /// The machine's voices sound unchanged from its present time to `end`. `chip` holds the chip's frames of
    /// that stretch, or is null if the chip is not run.
    virtual void play(const Machine& machine, Micros end, const doc::ChipOutput* chip) = 0;
};

struct RunControl {
    /// With `steps` 0, the run ends on reaching the time, before any instruction that is due then.
    Moment until{kNever};
    /// The run also ends when the machine has made this many steps in all.
    std::uint64_t lastStep = UINT64_MAX;
    /// A copy of the program's code in which `break` may replace opcodes. If it is given, every `break` halts
    /// the run before it executes; if not, a `break` in the source does nothing.
    ByteView workingCopy;
    /// Halts before this player's next instruction.
    PlayerId haltBefore = 0;
    bool haltsWhenIdle = false;
    /// Nothing that a program does depends on the chip, so a run that nobody hears or inspects can leave it
    /// out.
    bool runsChip = true;
    SoundSink* sink = nullptr;
    bool reportsInstructions = false;
    bool reportsWrites = false;
    /// If given, one count for each byte of code, raised when the instruction there executes.
    std::span<std::uint32_t> executionCounts;
};

enum class Halt : std::uint8_t { Reached, Break, BeforePlayer, Asked, Idle };

/// Where a run is cut into pieces changes nothing about what happens in it.
Halt run(Machine& machine, const RunControl& control, Observer& observer);

/// When the machine next does anything by itself; `kNever` if it never does.
Micros nextActivity(const Machine& machine);

/// Each turn looks at every player, so a budget of steps has to shrink as they grow in number. At least 1.
std::uint64_t costOfAStep(const Machine& machine);

/// How long the machine goes on until nothing plays, found on a silent copy. Empty if it seems endless.
std::optional<Micros> timeLeft(Machine machine);

}  // namespace trackside
