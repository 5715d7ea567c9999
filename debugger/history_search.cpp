#include "debugger/history_search.h"

#include <fmt/core.h>

#include <algorithm>

namespace trackside {
namespace {

/// Keeps the last find of a replay.
class Seeker : public Observer {
public:
    std::optional<Found> search(const History& history, Moment before, RunControl control) {
        before_ = before;
        control.runsChip = false;
        for (std::size_t index = history.snapshotBefore(before) + 1; index-- > 0 && !found_;) {
            Cursor cursor = history.cursorAt(index, false);
            machine_ = &cursor.machine;
            control.until = index + 1 < history.snapshotCount()
                                ? std::min(before, history.snapshot(index + 1).now)
                                : before;
            history.replay(cursor, control, *this);
        }
        return found_;
    }

protected:
    const Machine& machine() const { return *machine_; }

    void offer(Moment at, std::optional<Stop> stop) {
        if (stop && at < before_) found_ = {at, std::move(*stop)};
    }
    void accept(Moment at, Stop stop) { found_ = {at, std::move(stop)}; }

private:
    const Machine* machine_ = nullptr;
    Moment before_;
    std::optional<Found> found_;
};

class InstructionSeeker : public Seeker {
public:
    explicit InstructionSeeker(const InstructionTest& test) : test_(test) {}

    void onInstruction(const Player& player) override {
        if (test_(machine(), player)) offer(machine().now, Stop{StopReason::Step, player.id, player.pc});
    }

private:
    const InstructionTest& test_;
};

class StopSeeker : public Seeker {
public:
    StopSeeker(BreakpointSet& breakpoints, bool stopsOnErrors)
        : breakpoints_(breakpoints), stopsOnErrors_(stopsOnErrors) {}

    void onInstruction(const Player& player) override {
        offer(machine().now, current().tryInstruction({machine(), nullptr}, player));
    }

    void onWrite(const RegisterChange& change) override {
        if (change.address != kNoAddress || change.origin == Origin::Fade)
            offer(machine().now, current().tryWrite({machine(), nullptr}, change));
    }

    void onEvent(const Event& event) override {
        offer(event.at, current().tryEvent({machine(), nullptr}, event));
        if (stopsOnErrors_ && event.kind == Event::Kind::TrackError) {
            offer(event.at, Stop{StopReason::Error, event.player, event.address, 0, event.text});
        }
    }

private:
    BreakpointSet& current() {
        breakpoints_.follow(machine().program);
        return breakpoints_;
    }

    BreakpointSet& breakpoints_;
    bool stopsOnErrors_;
};

class WriteSeeker : public Seeker {
public:
    explicit WriteSeeker(RegisterRef ref) : ref_(ref) {}

    void onWrite(const RegisterChange& change) override {
        if (change.ref != ref_) return;
        const Moment now = machine().now;
        const bool byInstruction = change.address != kNoAddress;
        const std::string name = hit::nameOf(machine().program->dialect, ref_.id);
        std::string cause =
            byInstruction
                ? fmt::format("this instruction changes {} from {} to {}", name, change.before, change.after)
                : fmt::format("{} became {} ({})", name, change.after, nameOf(change.origin));
        accept({now.time, now.steps - (byInstruction ? 1 : 0)},
               {StopReason::Watchpoint, change.actor, change.address, 0, std::move(cause)});
    }

private:
    RegisterRef ref_;
};

}  // namespace

std::optional<Found> findInstruction(const History& history, Moment before, const InstructionTest& test) {
    return InstructionSeeker(test).search(history, before, {.reportsInstructions = true});
}

std::optional<Found> findStop(const History& history, Moment before, BreakpointSet breakpoints,
                              bool stopsOnErrors) {
    return StopSeeker(breakpoints, stopsOnErrors)
        .search(history, before,
                {.reportsInstructions = true, .reportsWrites = breakpoints.watchesRegisters()});
}

std::optional<Found> findWrite(const History& history, Moment now, RegisterRef ref) {
    return WriteSeeker(ref).search(history, now, {.reportsWrites = true});
}

}  // namespace trackside
