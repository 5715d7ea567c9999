#include <fmt/core.h>

#include <algorithm>

#include "core/machine/vm/game_state.h"
#include "core/machine/vm/hit_lists.h"
#include "core/machine/vm/instruction.h"
#include "core/machine/vm/notes.h"
#include "core/machine/vm/players.h"
#include "core/machine/vm/waits.h"

namespace trackside::vm {
namespace {

using hit::Op;
using hit::Role;

constexpr std::uint32_t kCounterCount = 1U << 20;

template <typename Value>
void setIfGiven(const Current& in, int at, std::optional<Value> value) {
    if (value) in.set(at, *value);
}

void drawRandom(const Current& in) {
    const std::int64_t low = in.get(2);
    const std::int64_t high = in.get(3);
    in.set(1, high <= low ? low : low + in.x.machine.random.below(static_cast<std::uint32_t>(high - low)));
}

void testRange(const Current& in) {
    const std::int32_t a = in.get(1);
    in.player.flags = {a < in.get(2) || a > in.get(3), a<in.get(3), a> in.get(2)};
}

void getByNumber(const Current& in) {
    const std::optional<std::uint8_t> operand = operandForNumber(in.x.layout(), in.get(2));
    if (!operand)
        return failPlayer(in.x, in.player, fmt::format("there is no register number {}", in.get(2)));
    in.set(1, read(in.x, cellFor(in.x, in.player, *operand)));
}

void printRegister(const Current& in) {
    const std::string name = hit::nameOf(in.x.rules().dialect, in.cell(1).ref().id);
    in.x.say(Event::Kind::Printed, in.player, fmt::format("{} = {}", name, in.get(1)));
}

void useCounter(const Current& in, Op op) {
    const std::uint32_t index = in.constant(2);
    auto& counters = in.player.counters;
    if (index >= kCounterCount) {
        failPlayer(in.x, in.player, fmt::format("counter {} is past the limit of {}", index, kCounterCount));
    } else if (op == Op::LoadCounter) {
        const auto found = counters.find(index);
        in.set(1, found == counters.end() ? 0 : found->second);
    } else if (in.get(1) == 0) {
        counters.erase(index);
    } else {
        counters[index] = in.get(1);
    }
}

Player* startById(const Current& in, Id id) {
    if (const Track* track = in.x.program().track(id)) {
        return startTrack(in.x, *track, argumentsOf(in.x, in.player), in.player.id);
    }
    failPlayer(in.x, in.player, fmt::format("missing track: there is no track {}", id));
    return nullptr;
}

void endTrack(const Current& in, void (*end)(Execution&, Player&)) {
    const auto id = static_cast<Id>(in.get(1));
    if (id == 0) {
        if (!in.x.rules().onePlayerPerTrack) end(in.x, in.player);
        return;
    }
    for (Player& player : in.x.machine.players) {
        if (player.track == id) end(in.x, player);
    }
}

void cue(const Current& in) {
    Execution& x = in.x;
    Player* voice = &targetOrSelf(x, in.player);
    // A live edit can add a voice after the conductor has started the others.
    const auto wanted = static_cast<Id>(x.get(in.player, Role::Target));
    if (wanted != 0 && (voice->track != wanted || !voice->alive())) voice = startById(in, wanted);
    if (voice == nullptr) return;
    const std::int64_t level =
        std::int64_t{static_cast<std::int32_t>(in.constant(5))} * x.get(in.player, Role::Vol);
    if (voice != &in.player) {
        const std::int64_t vol =
            std::clamp<std::int64_t>((level + kUnityLevel / 2) / kUnityLevel, 0, INT32_MAX);
        write(x, *voice, Role::Vol, static_cast<std::int32_t>(vol), Origin::Code);
    }
    if (in.constant(1) != 0)
        write(x, *voice, Role::Patch, static_cast<std::int32_t>(in.constant(1)), Origin::Code);
    const bool nothingToRepeat =
        in.constant(1) == 0 && x.program().patch(x.get(*voice, Role::Patch)) == nullptr;
    if (nothingToRepeat) return playNote(x, *voice, {});
    playSelectedPatch(x, *voice, 0);
}

void playPatchOrTrack(const Current& in) {
    const auto id = static_cast<Id>(in.x.get(in.player, Role::Patch));
    if (in.x.program().patch(id) != nullptr || in.x.program().track(id) == nullptr) {
        playSelectedPatch(in.x, in.player, 0);
    } else {
        startById(in, id);
    }
}

void chainPatch(const Current& in) {
    if (in.player.generator >= 0) {
        in.player.chainedPatch = in.get(1);
        return;
    }
    write(in.x, in.player, Role::Patch, in.get(1), Origin::Code);
    playSelectedPatch(in.x, in.player, 0);
}

void requestDuck(const Current& in, std::int32_t level) {
    in.player.duckRequest = level;
    in.x.machine.levelsChanged = true;
}

void editList(const Current& in, Op op) {
    ShuffleBag* list = currentList(in.x, in.player);
    if (list == nullptr) return;
    if (op == Op::SmartRemove) list->remove(in.get(1));
    if (op == Op::SmartRemoveAll) list->clear();
    if (op == Op::SmartSetCrit) list->setWindow(std::max(in.get(1), 0));
}

}  // namespace

void executeEffect(Current in, Op op) {
    Execution& x = in.x;
    Player& player = in.player;
    const auto targetCell = [&](int at) { return cellIn(x, targetOrSelf(x, player), in.byte(at)); };
    // clang-format off
    switch (op) {
        case Op::Note: return playSelectedPatch(x, player, waitDuration(x.machine, in.get(2)));
        case Op::NoteOn: return playSelectedPatch(x, player, x.rules().scopedRegisters ? in.get(1) * kMillisecond : 0);
        case Op::NoteOnLoop: return playSelectedPatch(x, player, 0, true);
        case Op::NoteOff: return releaseNote(x, player);
        case Op::PlayNote: return playPatchOrTrack(in);
        case Op::ChainPatch: return chainPatch(in);
        case Op::Cue: return cue(in);
        case Op::Wait: return sleepFor(x, player, waitDuration(x.machine, in.get(1)), x.address);
        case Op::WaitUs: return sleepFor(x, player, in.get(1), x.address);
        case Op::WaitSamp: return sleepUntil(x, player, {Wait::For::Note});
        case Op::WaitEq: case Op::WaitNe: case Op::WaitGt: case Op::WaitLt: case Op::WaitGe: case Op::WaitLe:
            return sleepUntil(x, player, {.what = Wait::For::Condition, .comparison = op, .operands = {in.byte(1), in.byte(2)}});
        case Op::Rand: return drawRandom(in);
        case Op::TestX: return testRange(in);
        case Op::GetVar: return getByNumber(in);
        case Op::PrintReg: return printRegister(in);
        case Op::LoadCounter: case Op::StoreCounter: return useCounter(in, op);
        case Op::Assert: return in.get(1) != 0 ? void() : failPlayer(x, player, "assert failed: its register is 0");
        case Op::SetLL: return in.set(in.ownCell(1), read(x, in.ownCell(2)));
        case Op::SetLT: return in.set(targetCell(1), read(x, in.ownCell(2)));
        case Op::SetTL: return in.set(in.ownCell(1), read(x, targetCell(2)));
        case Op::PlayTrk: startById(in, in.get(1)); return;
        case Op::KillTrk: return endTrack(in, killPlayer);
        case Op::StopTrk: return endTrack(in, stopPlayer);
        case Op::Duck: return requestDuck(in, x.get(player, Role::DuckPri));
        case Op::Unduck: return requestDuck(in, 0);
        case Op::SmartSetList: return selectList(x, player, in.get(1));
        case Op::SmartAdd: return addToList(x, player, in.get(1));
        case Op::SmartRemove: case Op::SmartRemoveAll: case Op::SmartSetCrit: return editList(in, op);
        case Op::SmartChoose: return setIfGiven(in, 1, chooseFromList(x, player));
        case Op::SmartIndex: return setIfGiven(in, 1, entryOfList(x, player, in.get(2)));
        case Op::SeqGroupKill: return seizeGroup(x, player, in.get(1));
        case Op::SeqGroupReturn: return takeGroupOrFinish(x, player, in.get(1));
        case Op::SeqGroupTrkId: return in.set(2, holderOfGroup(x, in.get(1)));
        case Op::GetSrcDataField: return setIfGiven(in, 1, readSourceField(x, player, in.get(2), in.get(3)));
        case Op::SetSrcDataField: return writeSourceField(x, player, in.get(2), in.get(3), in.get(1));
        case Op::GetGlobal: return in.set(1, x.machine.global(in.constant(2)));
        case Op::SetGlobalByNumber: return writeGlobal(x, player, in.constant(2), in.get(1));
        case Op::SetGlobalByRegister: return writeGlobal(x, player, in.get(1), in.get(2));
        case Op::SetDirect: return writeProperty(x, player, in.constant(1), readProperty(x, player, in.constant(5)));
        case Op::SetIndirect:
            return writeProperty(x, player, in.constant(1), readProperty(x, player, readProperty(x, player, in.constant(5))));
        default: return failPlayer(x, player, "the track raised an error");
    }
    // clang-format on
}

}  // namespace trackside::vm
