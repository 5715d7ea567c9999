#include "core/machine/vm/reload.h"

#include <fmt/core.h>

#include "core/machine/vm/players.h"
#include "core/machine/vm/register_access.h"

namespace trackside::vm {
namespace {

bool moveFrames(Player& player, const CodeMap& map) {
    for (StackFrame& frame : player.stack) {
        const std::optional<CodeMap::Passed> passed = map.passed(frame.pushedAt);
        if (!passed && frame.marker == StackFrame::Marker::Call) return false;
        frame.pushedAt = passed ? passed->instruction : kNoAddress;
        frame.returnAddress = passed ? passed->next : kNoAddress;
    }
    return true;
}

bool movePlace(Player& player, const CodeMap& map, const Track& track) {
    const Track* before = map.before().track(player.track);
    const bool loopsToEntry = before != nullptr && before->entry == player.loopPoint;
    const std::optional<Address> loopPoint = loopsToEntry ? track.entry : map.ahead(player.loopPoint);
    if (!loopPoint || !moveFrames(player, map)) return false;
    player.loopPoint = *loopPoint;
    if (player.state == PlayerState::Waiting && player.wait.address != player.pc) {
        const std::optional<CodeMap::Passed> passed = map.passed(player.wait.address);
        if (!passed) return false;
        player.wait.address = passed->instruction;
        player.pc = passed->next;
        return true;
    }
    const std::optional<Address> pc = map.ahead(player.pc);
    if (pc) player.wait.address = player.pc = *pc;
    return pc.has_value();
}

void tellOfStaleValue(const Execution& x, const Player& player, std::uint8_t number, Address writer) {
    Event notice = x.event(Event::Kind::Notice, player);
    notice.address = writer;
    notice.text =
        fmt::format("{} keeps {} = {}: line {} ran before it was edited. Restart to hear the new value",
                    x.machine.nameOf(player), hit::nameOf(x.rules().dialect, hit::Register{number}),
                    player.registers[number], x.program().debug.placeOf(writer).line);
    x.observer.onEvent(notice);
}

/// In a tune, tempo and gain were loaded by a line that may be long past. An edit of that line must be heard
/// now. In a bank, later code may count on the old value, so it stays.
void followWriters(Execution& x, Player& player, const CodeMap& map) {
    for (std::uint8_t number = 0; number < hit::kOwnRegisterCount; ++number) {
        if (player.origins[number] != Origin::Code) continue;
        const std::optional<hit::Instruction> was = map.before().instructionAt(player.writtenAt[number]);
        const std::optional<CodeMap::Passed> writer = map.passed(player.writtenAt[number]);
        const Address address = writer ? writer->instruction : kNoAddress;
        const std::optional<hit::Instruction> is = map.after()->instructionAt(address);
        const auto loads = [](const auto& i) {
            return i && (i->info->op == hit::Op::LoadL || i->info->op == hit::Op::LoadB);
        };
        const bool sameLoad = loads(was) && loads(is) && was->operands[0] == is->operands[0];
        if (map.after()->score && sameLoad) {
            write(x, Cell{&player, number}, static_cast<std::int32_t>(is->operands[1]), Origin::Code);
        } else if (sameLoad && was->operands[1] != is->operands[1] && player.plays()) {
            tellOfStaleValue(x, player, number, address);
        }
        // What now stands in the place of a deleted or rewritten instruction may be another register's.
        const bool sameRegister = was && is && was->operands[0] == is->operands[0];
        const bool lost = loads(was) ? !sameLoad : !map.after()->score && !sameRegister;
        player.writtenAt[number] = lost ? kNoAddress : address;
    }
}

void restart(Execution& x, Player& player, const Track* track) {
    const std::string name = trackName(x.program(), player.track);
    x.say(Event::Kind::Notice, player,
          track != nullptr ? name + " restarts: its place is not in the edited code"
                           : name + " stops: it is not in the edited code");
    killPlayer(x, player);
    if (track == nullptr) return;
    // It will start its own players again.
    for (Player& child : x.machine.players) {
        if (child.parent == player.id) killPlayer(x, child);
    }
    startTrack(x, *track, argumentsOf(x, player), player.parent);
}

}  // namespace

void reload(Execution& x, const CodeMap& map) {
    Machine& machine = x.machine;
    machine.program = map.after();
    machine.synth.startUp(machine.program->synthSetup);
    std::erase_if(machine.hitLists, [&](const auto& used) {
        const auto now = machine.program->hitLists.find(used.first);
        const auto was = map.before().hitLists.find(used.first);
        return now == machine.program->hitLists.end() || was == map.before().hitLists.end() ||
               now->second.entries != was->second.entries;
    });
    for (Voice& voice : machine.voices) {
        const std::optional<CodeMap::Passed> passed =
            voice.note != 0 ? map.passed(voice.startedBy) : std::nullopt;
        voice.startedBy = passed ? passed->instruction : kNoAddress;
    }
    for (std::size_t index = 0, count = machine.players.size(); index < count; ++index) {
        Player& player = machine.players[index];
        const Track* track = machine.program->track(player.track);
        followWriters(x, player, map);
        if (player.state > PlayerState::Waiting) {
            player.stack.clear();
            player.pc = map.ahead(player.pc).value_or(kNoAddress);
        } else if (track == nullptr || !movePlace(player, map, *track)) {
            player.wait.address = player.pc = kNoAddress;
            restart(x, player, track);
        }
    }
}

}  // namespace trackside::vm
