#include <fmt/core.h>

#include "core/base/strings.h"
#include "debugger/base/call_stack.h"
#include "debugger/console/command.h"
#include "debugger/expressions/names.h"
#include "debugger/history/explanations.h"

namespace trackside::console {
namespace {

constexpr std::size_t kMarksListed = 200;

Status showPlayers(Call& call) {
    const Machine& machine = call.debugger.machine();
    if (machine.players.empty()) call.answer("no players");
    for (const Player& player : machine.players) {
        const std::string state(player.paused() && player.alive() ? "paused" : nameOf(player.state));
        const bool hasPlace = player.place() != kNoAddress;
        call.answer(fmt::format("{} {} {}, {}{}{}", player.id == call.debugger.selected() ? '*' : ' ',
                                player.id, machine.nameOf(player), state, hasPlace ? " at " : "",
                                describePlace(*machine.program, player.place())),
                    {{"player", player.id}, {"track", machine.nameOf(player)}, {"state", state}},
                    hasPlace ? machine.program->debug.placeOf(player.place()) : Place{});
    }
    return Done{};
}

Status showRegisters(Call& call) {
    const Result<const Player*> selected = call.debugger.selectedPlayer();
    if (!selected) return selected.error();
    const Player& player = **selected;
    for (const hit::RegisterInfo& info : hit::registersOf(call.debugger.program().dialect)) {
        if (info.id.global) continue;
        const std::int32_t value = player.registers[info.id.number];
        const std::string origin(nameOf(player.origins[info.id.number]));
        call.answer(fmt::format("{} = {} (register 0x{:02X}, {})", info.name, value, info.id.number, origin),
                    {{"register", std::string(info.name)},
                     {"number", info.id.number},
                     {"value", value},
                     {"origin", origin}});
    }
    return Done{};
}

Status showGlobals(Call& call) {
    const Machine& machine = call.debugger.machine();
    for (int number = 0; number < hit::kGlobalRegisterCount; ++number) {
        const hit::Register id{static_cast<std::uint8_t>(number), true};
        if (machine.globals[number] == 0 && hit::registerInfo(machine.program->dialect, id) == nullptr)
            continue;
        const std::string name = hit::nameOf(machine.program->dialect, id);
        call.answer(fmt::format("{} = {}", name, machine.globals[number]),
                    {{"register", name}, {"number", number}, {"value", machine.globals[number]}});
    }
    return Done{};
}

Status showStack(Call& call) {
    const Result<const Player*> player = call.debugger.selectedPlayer();
    if (!player) return player.error();
    if ((*player)->stack.empty()) call.answer("the stack is empty");
    for (auto frame = (*player)->stack.rbegin(); frame != (*player)->stack.rend(); ++frame) {
        call.answer(describe(*frame, call.debugger.program()),
                    {{"mask", static_cast<std::int64_t>(frame->mask)}},
                    call.debugger.program().debug.placeOf(frame->pushedAt));
    }
    return Done{};
}

Status showBreakpoints(Call& call) {
    const std::vector<Breakpoint> all = call.debugger.breakpoints().list();
    if (all.empty()) call.answer("no breakpoints");
    for (const Breakpoint& each : all) {
        call.answer(fmt::format("{} {}, {}{}{}{}", each.id, describe(each), counted(each.hits, "hit"),
                                each.spec.enabled ? "" : ", disabled", each.problem.empty() ? "" : ": ",
                                each.problem),
                    {{"breakpoint", each.id},
                     {"kind", std::string(nameOf(each.spec.kind))},
                     {"hits", each.hits},
                     {"enabled", each.spec.enabled ? 1 : 0}},
                    each.place);
    }
    return Done{};
}

void showUnits(const Call& call, const std::string& unit, std::span<const UnitField> fields, int count) {
    for (int index = 0; index < count; ++index) {
        std::string text = fmt::format("{}[{}]:", unit, index);
        std::vector<Message::Field> facts = {{unit, index}};
        for (const UnitField& field : fields) {
            const std::int32_t value = field.read(call.debugger.machine(), index);
            text += fmt::format(" {} {}", field.name, value);
            facts.push_back({std::string(field.name), value});
        }
        call.answer(std::move(text), std::move(facts));
    }
}

Status showGenerators(Call& call) {
    showUnits(call, "gen", generatorFields(), synth::kGeneratorCount);
    return Done{};
}

Status showOscillators(Call& call) {
    showUnits(call, "osc", oscillatorFields(), doc::kOscillatorCount);
    return Done{};
}

Status showTracks(Call& call) {
    for (const auto& [id, track] : call.debugger.program().tracks) {
        const std::string name = trackName(call.debugger.program(), id);
        call.answer(fmt::format("{} {}", id, name), {{"id", id}, {"track", name}},
                    track.entry ? call.debugger.program().debug.placeOf(*track.entry) : track.definedAt);
    }
    return Done{};
}

Status showPatches(Call& call) {
    for (const auto& [id, patch] : call.debugger.program().patches) {
        const std::string kind = patch->instrument ? "instrument" : patch->recipe ? "note" : "sample";
        call.answer(
            fmt::format("{} {}, {}{}{}", id, patch->name, kind, patch->path.empty() ? "" : " ", patch->path),
            {{"id", id}, {"patch", patch->name}, {"kind", kind}}, patch->definedAt);
    }
    return Done{};
}

Status showEvents(Call& call) {
    for (const GameEvent& event : call.debugger.program().events) {
        call.answer(fmt::format("{}, type {}, track {}", event.name, event.type, event.track),
                    {{"event", event.name}, {"kind", event.type}, {"id", event.track}}, event.definedAt);
    }
    return Done{};
}

Status showSteals(Call& call) {
    const Timeline& timeline = call.debugger.timeline();
    std::vector<const Mark*> marks;
    std::size_t index = timeline.marks.partitionPoint(
        [&](const Mark& mark) { return mark.at <= call.debugger.machine().now; });
    while (index > timeline.marks.first() && marks.size() < kMarksListed) {
        if (timeline.marks[--index].note != 0) marks.push_back(&timeline.marks[index]);
    }
    if (marks.empty()) call.answer("no note has been stolen, refused or silent");
    for (auto mark = marks.rbegin(); mark != marks.rend(); ++mark) {
        const std::string kind = (*mark)->kind == Mark::Kind::Steal     ? "steal"
                                 : (*mark)->kind == Mark::Kind::Refusal ? "refusal"
                                                                        : "silent";
        call.answer(explain(**mark, timeline, call.debugger.program()),
                    {{"kind", kind}, {"time", (*mark)->at.time / kMillisecond}},
                    timeline.placeOf((*mark)->spot));
    }
    return Done{};
}

Status showHistory(Call& call) {
    const History& history = call.debugger.history();
    const Moment now = call.debugger.machine().now;
    const auto bytes = static_cast<std::int64_t>(history.bytes() + call.debugger.timeline().bytes());
    call.answer(
        fmt::format("history runs from {} to {} in {} kB; now is {}, after {}",
                    formatSeconds(history.first().time), formatSeconds(history.last().time), bytes / 1000,
                    formatSeconds(now.time), counted(static_cast<std::int64_t>(now.steps), "instruction")),
        {{"start", history.first().time / kMillisecond},
         {"end", history.last().time / kMillisecond},
         {"time", now.time / kMillisecond},
         {"bytes", bytes}});
    return Done{};
}

constexpr Command kInfoTopics[] = {
    {"players", "threads", "", "each player, its state and its place", showPlayers},
    {"registers", "r", "", "the selected player's, and where each value came from", showRegisters},
    {"globals", "", "", "the global registers", showGlobals},
    {"stack", "", "", "the selected player's frames, masks and saved values", showStack},
    {"breakpoints", "break", "", "all breakpoints and watchpoints, with their hits", showBreakpoints},
    {"generators", "gen", "", "each generator's priority and control block", showGenerators},
    {"oscillators", "osc", "", "each oscillator's registers", showOscillators},
    {"tracks", "", "", "the program's tracks", showTracks},
    {"patches", "", "", "its samples and instruments", showPatches},
    {"events", "", "", "a game's events", showEvents},
    {"steals", "", "", "the latest steals, refusals and silent notes", showSteals},
    {"history", "", "", "how far back one can go", showHistory},
};

}  // namespace

std::span<const Command> infoTopics() {
    return kInfoTopics;
}

}  // namespace trackside::console
