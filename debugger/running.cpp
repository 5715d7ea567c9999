// The part of the debugger that runs the machine forwards.
#include <fmt/core.h>

#include <algorithm>

#include "debugger/debugger.h"
#include "debugger/winding.h"

namespace trackside {
namespace {

// One call of `advance` does no more than this, so that a busy program never keeps commands waiting.
constexpr std::uint64_t kStepsPerAdvance = 200'000;
constexpr int kHaltsPerAdvance = 2000;
constexpr std::size_t kMessagesKept = 10000;
/// Snapshots and plots are only taken between stretches.
constexpr Micros kLongestStretch = 250 * kMillisecond;

}  // namespace

void Debugger::begin(StepPlan plan, Micros deadline) {
    if (!running_) before_ = std::make_shared<const Machine>(machine());
    plan_ = plan;
    deadline_ = deadline;
    running_ = true;
    announcesEnd_ = true;
    stop_.reset();
    monitor_.endPreview();
}

void Debugger::resume(std::optional<Micros> duration) {
    begin({}, duration ? machine().now.time + std::min(*duration, kNever / 2) : kNever);
}

Result<const Player*> Debugger::livePlayer() const {
    Result<const Player*> player = selectedPlayer();
    if (player && !(*player)->alive())
        return failure(fmt::format("player {} has ended; select another, start one or step back", selected_));
    return player;
}

Status Debugger::step(StepKind kind) {
    if (selectedPlayer() && machine().firstAlive() == 0) {
        resume();
        return Done{};
    }
    const Result<const Player*> live = livePlayer();
    if (!live) return live.error();
    begin(StepPlan(kind, **live), kNever);
    return Done{};
}

Status Debugger::runTo(const Location& location) {
    const Result<Address> goal = resolve(location, program());
    if (!goal) return goal.error();
    begin(StepPlan::runTo(*goal, machine(), machine().player(selected_)), kNever);
    return Done{};
}

Status Debugger::playFrom(const Location& location) {
    const Result<Address> goal = resolve(location, *newest_);
    if (!goal) return goal.error();
    if (newest_->score) {
        playTuneFrom(*goal);
        return Done{};
    }
    const Track* track = newest_->trackAt(*goal);
    if (track == nullptr) track = newest_->defaultTrack();
    if (track == nullptr) return failure("the program has no track");
    Status playing = play(track->id);
    if (playing) apply(input::SetNextInstruction{selected_, *goal});
    return playing;
}

void Debugger::playTuneFrom(Address goal) {
    restart();
    Machine ahead = machine();
    const PlayerId conductor = windTuneTo(ahead, goal);
    beginHistory(std::move(ahead));
    selected_ = conductor;
    resume();
}

void Debugger::pause() {
    if (!running_) return;
    // There is more to see in a player that lives.
    const PlayerId live = machine().firstAlive();
    halt({StopReason::Time, livePlayer() || live == 0 ? selected_ : live});
}

void Debugger::stop() {
    monitor_.endPreview();
    if (state() == RunState::Stopped) return;
    // From the past, this must not cost the future.
    if (machine().now < history_.last()) travel(history_.last());
    if (!machine().idle()) apply(input::Control{input::Action::Kill});
    halt({StopReason::Finished, selected_, kNoAddress, 0, "all players were stopped"});
}

void Debugger::advance(Micros duration) {
    if (!running_) return monitor_.advancePreview(duration);
    // Only here, so that whoever looks after each call sees every message.
    messages_.keepLast(kMessagesKept);
    const Micros end = std::min(deadline_, machine().now.time + duration);
    const std::uint64_t lastStep = machine().now.steps + kStepsPerAdvance / costOfAStep(machine());
    for (int halts = 0; running_ && halts < kHaltsPerAdvance; ++halts) {
        if (requested_) {
            halt(*requested_);
        } else if (machine().idle() && history_.nextInputAt(cursor_).time == kNever) {
            halt({StopReason::Finished, selected_});
        } else if (machine().now.time >= deadline_) {
            halt({StopReason::Time, selected_});
        } else if (machine().now.time >= end || machine().now.steps >= lastStep) {
            break;
        } else {
            runStretch(end, lastStep);
        }
    }
    keepHistoryInBudget();
}

void Debugger::finishRun(Micros atMost) {
    const Micros end = machine().now.time + atMost;
    while (running_ && machine().now.time < end) advance(std::min(kLongestStretch, end - machine().now.time));
}

void Debugger::runStretch(Micros end, std::uint64_t lastStep) {
    const Micros period = watches_.anyPlotted() ? Watches::kPlotPeriod : kLongestStretch;
    breakpoints_.setHidden(plan_.hidden());
    const Halt why = runMachine({.until = {std::min(end, nextMultiple(machine().now.time, period))},
                                 .lastStep = lastStep,
                                 .workingCopy = skipping_ ? ByteView() : breakpoints_.workingCopy(),
                                 .haltBefore = plan_.haltBefore(),
                                 .haltsWhenIdle = true});
    if (why == Halt::Break || why == Halt::BeforePlayer) meetInstruction();
    if (running_ && !requested_) checkFollowedPlayer();
}

Halt Debugger::runMachine(RunControl control) {
    control.sink = monitor_.mixer();
    control.reportsInstructions = trace_.has_value();
    control.reportsWrites = trace_.has_value() || breakpoints_.watchesRegisters();
    const Micros from = machine().now.time;
    const Program* const before = &program();
    const Halt why = history_.run(cursor_, control, *this);
    if (&program() != before) {
        breakpoints_.follow(machine().program);
        plan_ = {};
        shownCounts_ = nullptr;
    }
    if (const std::optional<int> rate = monitor_.rate())
        timeline_.addSound(outputFrameAt(from, *rate), *rate, monitor_.collect());
    if (machine().now.time > history_.last().time) watches_.sample(machine());
    history_.extendTo(cursor_);
    return why;
}

void Debugger::meetInstruction() {
    const Player& player = *machine().nextToRun();
    const bool passed = passedAt_ == machine().now;
    if (!passed && !plan_.startsAt(player)) {
        if (std::optional<Stop> hit = breakpoints_.tryInstruction({machine(), &messages_}, player))
            return halt(std::move(*hit));
    }
    const bool leavesIt = passed && plan_.player() == 0;
    if (!leavesIt && plan_.endsBefore(machine(), player))
        return halt({StopReason::Step, player.id, player.pc});
    // Without the working copy the machine sees the instruction that `break` stands for.
    runMachine({.lastStep = machine().now.steps + 1});
}

void Debugger::checkFollowedPlayer() {
    const Player* followed = machine().player(plan_.player());
    if (plan_.player() == 0 || (followed != nullptr && followed->alive())) return;
    if (machine().firstAlive() != 0 && !machine().program->score) {
        halt({StopReason::Step, plan_.player(), kNoAddress, 0, "the track has ended"});
    } else {
        plan_ = {};
    }
}

void Debugger::halt(Stop stop) {
    haltQuietly(std::move(stop));
    if (std::exchange(announcesEnd_, true) || stop_->reason != StopReason::Finished)
        log(stopMessage(*stop_, machine()));
}

void Debugger::haltQuietly(Stop stop) {
    running_ = false;
    requested_.reset();
    plan_ = {};
    breakpoints_.setHidden(std::nullopt);
    if (machine().player(stop.player) != nullptr) selected_ = stop.player;
    const Player* player = machine().player(selected_);
    stop.player = player != nullptr ? selected_ : 0;
    const Player* next = machine().nextToRun();
    const bool beforeInstruction = stop.reason == StopReason::Breakpoint || stop.reason == StopReason::Step;
    if (beforeInstruction && next != nullptr && next == player && next->pc == stop.address)
        passedAt_ = machine().now;
    if (stop.address == kNoAddress && player != nullptr) stop.address = player->place();
    // A tune's own last instruction is nowhere in its source.
    if (stop.reason == StopReason::Finished && program().debug.entryAt(stop.address) == nullptr)
        stop.address = kNoAddress;
    if (stop.breakpoint != 0)
        timeline_.mark(Mark::Kind::Breakpoint, machine(), stop.player, stop.address,
                       fmt::format("breakpoint {}", stop.breakpoint));
    ++stopCount_;
    stop_ = std::move(stop);
}

}  // namespace trackside
