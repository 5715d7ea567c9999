// Loading programs, taking inputs and making views. Running is in running.cpp, going back in travelling.cpp.
#include "debugger/debugger.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/base/paths.h"
#include "core/base/strings.h"
#include "core/machine/code_map.h"
#include "core/program/preloader.h"
#include "debugger/expressions/names.h"

namespace trackside {
namespace {

/// Copying the counts of a large program for every view would cost more than the rest of it.
constexpr Micros kCountsShownEvery = 200 * kMillisecond;

Cursor cursorFor(Machine machine) {
    ExecutionCounts counts = freshCounts(*machine.program);
    return {std::move(machine), 0, std::move(counts)};
}

}  // namespace

Debugger::Debugger(DebuggerOptions options)
    : options_(options),
      newest_(std::make_shared<Program>()),
      cursor_(cursorFor(Machine(newest_))),
      history_(cursor_),
      breakpoints_(newest_) {
    monitor_.setRate(options.sampleRate, 0);
}

Debugger::~Debugger() = default;

void Debugger::adopt(const ProgramPtr& program, const CodeMap* edit) {
    newest_ = program;
    breakpoints_.adopt(program, edit);
    if (monitor_.rate()) preloader_ = std::make_unique<Preloader>(*program);
}

void Debugger::load(const ProgramPtr& program) {
    const CodeMap edit(newest_, program);
    if (program->inputFiles != newest_->inputFiles) {
        monitor_.setListening({.chipOnly = monitor_.listening().chipOnly});
    }
    adopt(program, &edit);
    restart();
}

void Debugger::reload(const ProgramPtr& program) {
    if (program->dialect != newest_->dialect || !program->score != !newest_->score) return load(program);
    const bool runsNewest = machine().program == newest_;
    const auto edit = std::make_shared<const CodeMap>(newest_, program);
    adopt(program, edit.get());
    if (history_.last() == Moment{} && machine().players.empty()) return restart();
    dropFuture();
    record(input::Reload{runsNewest ? edit : std::make_shared<const CodeMap>(machine().program, program)});
    timeline_.mark(Mark::Kind::Edit, machine(), 0, kNoAddress, "the code was edited");
    // Where a step was to end is an address of the old code.
    plan_ = {};
    if (const Player* player = stop_ ? machine().player(stop_->player) : nullptr)
        stop_->address = player->place();
}

void Debugger::restart() {
    Machine fresh(newest_, options_.seed);
    settings_.applyTo(fresh);
    beginHistory(std::move(fresh));
}

void Debugger::beginHistory(Machine machine) {
    cursor_ = cursorFor(std::move(machine));
    history_ = History(cursor_);
    timeline_.revision = std::exchange(timeline_, Timeline::startingAt(cursor_.machine)).revision + 1;
    breakpoints_.follow(newest_);
    breakpoints_.setHidden(std::nullopt);
    breakpoints_.rewindTo({});
    watches_.dropAfter(-1);
    if (trace_) trace_.emplace();
    if (Mixer* mixer = monitor_.mixer()) mixer->restartAt(cursor_.machine.now.time);
    warningsGiven_.clear();
    selected_ = 0;
    running_ = false;
    plan_ = {};
    passedAt_.reset();
    requested_.reset();
    stop_.reset();
    before_ = nullptr;
    shownCounts_ = nullptr;
}

PlayerId Debugger::apply(const Input& input) {
    dropFuture();
    // An edit that was dropped with the future is still in the files.
    if (machine().program != newest_)
        record(input::Reload{std::make_shared<const CodeMap>(machine().program, newest_)});
    settings_.remember(*newest_, input);
    return record(input);
}

PlayerId Debugger::record(const Input& input) {
    history_.append(cursor_, input);
    applyingNewInput_ = true;
    const PlayerId started = history_.catchUp(cursor_, *this);
    applyingNewInput_ = false;
    breakpoints_.follow(machine().program);
    if (std::holds_alternative<input::Reload>(input)) shownCounts_ = nullptr;
    keepHistoryInBudget();
    return started;
}

void Debugger::dropFuture() {
    if (machine().now >= history_.last()) return;
    log({Message::Kind::Notice,
         fmt::format("this changes the past: the old future is dropped ({} and {})",
                     formatSeconds(history_.last().time - machine().now.time),
                     counted(static_cast<std::int64_t>(history_.last().steps - machine().now.steps),
                             "instruction"))});
    history_.dropFuture(cursor_);
    timeline_.dropFuture(machine());
    watches_.dropAfter(machine().now.time);
}

void Debugger::keepHistoryInBudget() {
    while (history_.bytes() + timeline_.bytes() > options_.historyBytes && history_.dropOldest(cursor_)) {
        timeline_.dropBefore(history_.first().time);
    }
}

Result<PlayerId> Debugger::start(Id track, Arguments arguments) {
    if (newest_->track(track) == nullptr) return failure(fmt::format("there is no track {}", track));
    const PlayerId started = apply(input::StartTrack{track, std::move(arguments)});
    if (started == 0) return failure(trackName(program(), track) + " did not start");
    announcesEnd_ = true;
    stop_.reset();
    return selected_ = started;
}

Status Debugger::play(Id track, Arguments arguments) {
    if (track != 0 && track == newest_->autoStart) restart();
    const Result<PlayerId> started = start(track, std::move(arguments));
    if (!started) return started.error();
    if (!running_) resume();
    return Done{};
}

void Debugger::audition(const Input& input) {
    const bool byHand =
        std::holds_alternative<input::PlayPatch>(input) || std::holds_alternative<input::ReleaseKey>(input);
    const bool inKnownFuture = running_ && machine().now < history_.last();
    if (byHand && (state() == RunState::Paused || (monitor_.previewing() && !running_)))
        return monitor_.preview(newest_, input);
    if (std::holds_alternative<input::ReleaseKey>(input) && (inKnownFuture || !running_)) return;
    const PlayerId started = apply(input);
    if (!byHand && started != 0) selected_ = started;
    if (running_ || machine().idle()) return;
    resume();
    announcesEnd_ = !byHand;
}

Status Debugger::setRegister(std::string_view name, std::string_view value) {
    const Result<RegisterRef> ref = findRegister(machine(), selected_, name);
    if (!ref) return ref.error();
    const Expression::Value number = evaluate(value, machine(), selected_);
    if (!number) return number.error();
    apply(input::SetRegister{*ref, *number});
    return Done{};
}

Status Debugger::setNextInstruction(const Location& location) {
    if (const Result<const Player*> player = selectedPlayer(); !player) return player.error();
    const Result<Address> address = resolve(location, *newest_);
    if (!address) return address.error();
    apply(input::SetNextInstruction{selected_, *address});
    if (!running_) halt({StopReason::Step, selected_, *address});
    return Done{};
}

Status Debugger::select(PlayerId player) {
    if (player < 1 || player > machine().lastPlayer)
        return failure(fmt::format("there is no player {}", player));
    if (machine().player(player) == nullptr)
        return failure(fmt::format("player {} ended long ago; seek back to see it", player));
    selected_ = player;
    return Done{};
}

Result<const Player*> Debugger::selectedPlayer() const {
    if (const Player* player = machine().player(selected_)) return player;
    return failure("no player is selected; start a track first");
}

void Debugger::toggleBreakpoint(const Location& location) {
    const Result<Address> address = resolve(location, *newest_);
    bool removed = false;
    for (const Breakpoint& each : breakpoints_.list()) {
        if (each.spec.kind != BreakKind::Code) continue;
        const Location& asked = each.spec.location;
        const Result<Address> theirs = resolve(asked, *newest_);
        const bool sameLine =
            asked.line != 0 && asked.line == location.line && samePath(asked.file, location.file);
        if (sameLine || (address && theirs && *theirs == *address)) removed = breakpoints_.remove(each.id);
    }
    if (!removed) breakpoints_.add({.location = location});
}

void Debugger::plotWatch(int id, bool plotted) {
    watches_.setPlotted(id, plotted, selected_, history_, machine().now);
}

void Debugger::setTracing(bool tracing) {
    if (tracing != trace_.has_value())
        trace_ = tracing ? std::optional(traceUpTo(history_, machine().now)) : std::nullopt;
}

void Debugger::log(Message message) {
    messages_.push(std::move(message));
}

void Debugger::report(const Status& status) {
    if (!status) log({Message::Kind::Error, status.error().message, status.error().place});
}

RunState Debugger::state() const {
    if (running_) return RunState::Playing;
    const bool stoppedOnIt = stop_ && stop_->reason != StopReason::Finished;
    return machine().idle() && machine().now >= history_.last() && !stoppedOnIt ? RunState::Stopped
                                                                                : RunState::Paused;
}

ViewPtr Debugger::view() {
    const Moment now = machine().now;
    if (!shownCounts_ ||
        (running_ ? now.time - shownCountsAt_.time >= kCountsShownEvery : now != shownCountsAt_)) {
        shownCounts_ = std::make_shared<const ExecutionCounts>(cursor_.counts);
        shownCountsAt_ = now;
    }
    const std::array<float, 2> peak = monitor_.takePeak();
    return std::make_shared<const View>(
        View{.machine = std::make_shared<const Machine>(machine()),
             .before = before_,
             .state = state(),
             .stop = stop_,
             .stopCount = stopCount_,
             .selected = selected_,
             .breakpoints = breakpoints_.list(),
             .stopsOnErrors = stopsOnErrors_,
             .watches = watches_.evaluated(machine(), running_ ? nullptr : before_.get(), selected_),
             .messages = messages_,
             .historyStart = history_.first(),
             .historyEnd = history_.last(),
             .historyBytes = history_.bytes() + timeline_.bytes(),
             .timeline = timeline_,
             .trace = trace_.value_or(Trace()),
             .tracing = trace_.has_value(),
             .counts = shownCounts_,
             .listening = monitor_.listening(),
             .scopes = monitor_.scopes(),
             .peak = wantsTime() ? peak : std::array<float, 2>{}});
}

}  // namespace trackside
