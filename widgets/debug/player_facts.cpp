#include "widgets/debug/player_facts.h"

#include <fmt/core.h>

#include "widgets/theme/icons.h"

namespace trackside::ui {
namespace {

std::string waitLength(Micros time) {
    return time < 10 * kSecond ? fmt::format("{} ms", (time + kMillisecond - 1) / kMillisecond)
                               : fmt::format("{} s", time / kSecond);
}

std::string awaitedCondition(const Machine& machine, const Wait& wait) {
    const auto operand = [&](std::uint8_t byte) {
        const std::optional<hit::Register> id = hit::registerOfOperand(machine.program->dialect, byte);
        return id ? hit::nameOf(machine.program->dialect, *id) : "?";
    };
    constexpr std::pair<hit::Op, std::string_view> kSigns[] = {
        {hit::Op::WaitEq, "=="}, {hit::Op::WaitNe, "!="}, {hit::Op::WaitGt, ">"},
        {hit::Op::WaitLt, "<"},  {hit::Op::WaitGe, ">="}, {hit::Op::WaitLe, "<="}};
    std::string_view sign;
    for (const auto& [op, text] : kSigns) sign = op == wait.comparison ? text : sign;
    return fmt::format("{} {} {}", operand(wait.operands[0]), sign, operand(wait.operands[1]));
}

PlayerStatus waitStatus(const View& view, const Player& player) {
    const Machine& machine = *view.machine;
    const Wait& wait = player.wait;
    if (wait.what == Wait::For::Condition)
        return {.text = "until " + awaitedCondition(machine, wait), .icon = icon::kClock, .brief = "waits"};
    if (wait.what == Wait::For::PlayerEnd) {
        return {.text = "waits for " + playerTitle(view, wait.other),
                .icon = icon::kClock,
                .brief = fmt::format("for #{}", wait.other)};
    }
    const bool forNote = wait.what == Wait::For::Note;
    const Voice* voice = player.generator >= 0 ? &machine.voices[player.generator] : nullptr;
    const Micros noteEnd = voice == nullptr    ? player.silentUntil
                           : voice->isSample() ? std::min(voice->endsAt, voice->releaseAt)
                                               : kNever;
    const Micros until = forNote ? noteEnd : wait.until;
    if (until >= kNever) return {.text = "waits for note", .icon = icon::kMusic, .brief = "note"};
    const Micros left = std::max<Micros>(until - machine.now.time, 0);
    const Micros whole = std::max<Micros>(until - std::max<Micros>(player.lastRanAt, 0), 1);
    return {(forNote ? "note, " : "waits ") + waitLength(left), forNote ? icon::kMusic : icon::kClock,
            Color::TextDim, 1 - static_cast<float>(left) / static_cast<float>(whole), waitLength(left)};
}

PlayerStatus endedStatus(const View& view, const Player& player) {
    if (player.state == PlayerState::Failed) return {"failed", icon::kError, Color::Error};
    const bool ran = !view.timeline.players.contains(player.id) || view.timeline.players[player.id].played;
    if (player.generator >= 0)
        return {.text = ran ? "note rings on" : "sounds", .icon = icon::kMusic, .brief = "sounds"};
    if (!ran && player.track != 0)
        return {.text = "not started", .icon = icon::kRing, .tint = Color::TextFaint, .brief = "idle"};
    return {std::string(nameOf(player.state)),
            player.state == PlayerState::Killed ? icon::kClose : icon::kCheck, Color::TextFaint};
}

}  // namespace

PlayerStatus statusOf(const View& view, const Player& player) {
    if (!player.alive()) return endedStatus(view, player);
    if (player.paused()) return {"paused", icon::kPause, Color::Warning};
    if (player.state == PlayerState::Stopping)
        return {.text = "fades out", .icon = icon::kStop, .brief = "fades"};
    if (player.state == PlayerState::Waiting) return waitStatus(view, player);
    if (view.machine->nextToRun() != &player) return {"ready", icon::kPlay, Color::Current};
    return {.text = "runs next", .icon = icon::kPlay, .tint = Color::Current, .brief = "next"};
}

std::string playerTitle(const View& view, PlayerId id) {
    if (id == 0) return "";
    if (const Player* player = view.machine->player(id))
        return fmt::format("{} #{}", view.machine->nameOf(*player), id);
    if (!view.timeline.players.contains(id)) return fmt::format("#{}", id);
    return fmt::format("{} #{}", trackName(view.program(), view.timeline.players[id].track), id);
}

std::string targetTitle(const View& view, const Player& player) {
    const auto track = static_cast<Id>(view.machine->value(player, hit::Role::Target));
    if (track == 0) return "";
    const Player* target = view.machine->targetOf(player);
    return target != nullptr ? playerTitle(view, target->id) : trackName(view.program(), track);
}

std::string describePlayer(const View& view, const Player& player) {
    std::string text = "State: " + statusOf(view, player).text;
    text +=
        player.parent != 0 ? "\nStarted by " + playerTitle(view, player.parent) : "\nStarted from outside";
    if (view.timeline.players.contains(player.id))
        text += " at " + formatSeconds(view.timeline.players[player.id].started.time);
    if (const std::string target = targetTitle(view, player); !target.empty())
        text += "\nIts target is " + target;
    if (player.generator >= 0) text += fmt::format("\nIts note holds generator {}", player.generator);
    return text;
}

}  // namespace trackside::ui
