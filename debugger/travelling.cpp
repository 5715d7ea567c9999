// The part of the debugger that moves through history.
#include <fmt/core.h>

#include <algorithm>

#include "debugger/debugger.h"
#include "debugger/history_search.h"

namespace trackside {

void Debugger::travel(Moment moment) {
    moment = std::clamp(moment, history_.first(), history_.last());
    before_ = std::make_shared<const Machine>(machine());
    // The mixer has to hear the last of the way, to go on with the same samples as the first time.
    Mixer* const mixer = monitor_.mixer();
    const Moment heardFrom = mixer != nullptr ? Moment{moment.time - Mixer::kMemory} : moment;
    cursor_ = history_.cursorAt(history_.snapshotBefore(heardFrom), true);
    Observer nobody;
    history_.replay(cursor_, {.until = heardFrom}, nobody);
    if (mixer != nullptr) mixer->restartAt(machine().now.time);
    history_.replay(cursor_, {.until = moment, .sink = mixer}, nobody);
    if (mixer != nullptr) mixer->output().clear();

    breakpoints_.follow(machine().program);
    breakpoints_.rewindTo({machine().now.time, machine().now.steps + 1});
    if (trace_) trace_ = traceUpTo(history_, machine().now);
    monitor_.endPreview();
    passedAt_.reset();
    shownCounts_ = nullptr;
    if (machine().player(selected_) == nullptr) selected_ = machine().firstAlive();
}

void Debugger::arrive(const std::optional<Found>& found) {
    travel(found ? found->at : history_.first());
    halt(found ? found->stop : Stop{StopReason::Start, selected_});
}

Status Debugger::stepBack(StepKind kind) {
    const Result<const Player*> selected = selectedPlayer();
    if (!selected) return selected.error();
    const Player* player = *selected;
    const PlayerId id = player->id;
    const int deepest = kind == StepKind::Over  ? player->depth()
                        : kind == StepKind::Out ? player->depth() - 1
                                                : kMaxStackDepth;
    const auto isTheStep = [&](const Machine& then, const Player& next) {
        const DebugInfo& debug = then.program->debug;
        const bool anyInstruction = kind == StepKind::Instruction || debug.lines.empty();
        return next.id == id && (anyInstruction || debug.startsLine(next.pc)) && next.depth() <= deepest;
    };
    // Nothing after the player's last instruction needs to be searched.
    const Moment before = std::min(machine().now, Moment{player->lastRanAt + 1});
    std::optional<Found> found =
        player->lastRanAt >= 0 && deepest >= 0 ? findInstruction(history_, before, isTheStep) : std::nullopt;
    if (!found && timeline_.players.contains(id) && timeline_.players[id].started > history_.first()) {
        found = {timeline_.players[id].started,
                 {StopReason::Step, id, kNoAddress, 0, "the player starts here"}};
    }
    arrive(found);
    return Done{};
}

void Debugger::reverseContinue() {
    arrive(findStop(history_, machine().now, breakpoints_, stopsOnErrors_));
}

void Debugger::seek(Micros time) {
    scrub(time);
    log(stopMessage(*stop_, machine()));
}

void Debugger::scrub(Micros time) {
    travel(time > history_.last().time ? history_.last() : Moment{time});
    haltQuietly({StopReason::Time, selected_});
}

void Debugger::skipAheadTo(Micros time) {
    travel(history_.last());
    resume(time - machine().now.time);
    skipping_ = true;
    for (; running_; monitor_.output().clear()) advance(kSecond);
    skipping_ = false;
}

void Debugger::goTo(Moment moment, PlayerId player) {
    travel(moment);
    const Player* next = machine().nextToRun();
    const bool atItsInstruction = next != nullptr && next->id == player;
    halt({atItsInstruction ? StopReason::Step : StopReason::Time, player,
          atItsInstruction ? next->pc : kNoAddress});
}

Status Debugger::goToLastWrite(RegisterRef ref) {
    const std::optional<Found> found = findWrite(history_, machine().now, ref);
    if (!found)
        return failure(
            fmt::format("nothing in the history has written {}", hit::nameOf(program().dialect, ref.id)));
    arrive(found);
    return Done{};
}

}  // namespace trackside
