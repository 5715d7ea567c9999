#pragma once

#include <string>
#include <vector>

#include "core/machine/inputs.h"
#include "core/machine/run.h"

namespace trackside::test {

/// Patches that every test bank has: one second of 441 Hz at 44,100 Hz, and a tenth of a second of it at
/// 22,050 Hz.
constexpr Id kLongTone = 901;
constexpr Id kShortTone = 902;

/// Assembles `bank.hasm`, which need not exist; fails the test on an error.
ProgramPtr bankOf(const std::string& source);
ProgramPtr tuneOf(const std::string& source);

/// A machine with a log of what it does.
class Rehearsal : public Observer {
public:
    explicit Rehearsal(const ProgramPtr& program) : machine(program) {}
    explicit Rehearsal(const std::string& source) : Rehearsal(bankOf(source)) {}

    PlayerId start(const std::string& track, const Arguments& arguments = {});
    void apply(const Input& input) { applyInput(machine, input, *this); }
    /// Runs for that long, the instructions that are due at its end included.
    void play(int milliseconds, SoundSink* sink = nullptr);
    std::int32_t value(PlayerId player, std::string_view registerName) const;
    std::vector<Event> eventsOf(Event::Kind kind) const;
    /// The cause of the first track error; empty if there was none.
    std::string error() const;

    void onEvent(const Event& event) override { events.push_back(event); }

    Machine machine;
    std::vector<Event> events;
};

}  // namespace trackside::test
