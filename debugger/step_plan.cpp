#include "debugger/step_plan.h"

#include <algorithm>
#include <unordered_set>

namespace trackside {
namespace {

bool fallsThrough(hit::Op op) {
    return op != hit::Op::Jump && op != hit::Op::End && op != hit::Op::Return && op != hit::Op::Loop &&
           op != hit::Op::Error;
}

bool canReach(const Program& program, const Player& player, Address goal) {
    std::vector<Address> open = {player.pc};
    for (const StackFrame& frame : player.stack) {
        if (frame.marker == StackFrame::Marker::Call) open.push_back(frame.returnAddress);
    }
    for (std::unordered_set<Address> seen; !open.empty();) {
        const Address address = open.back();
        open.pop_back();
        if (address == goal) return true;
        const std::optional<hit::Instruction> instruction =
            seen.insert(address).second ? program.instructionAt(address) : std::nullopt;
        if (!instruction) continue;
        const hit::InstructionInfo& info = *instruction->info;
        if (fallsThrough(info.op)) open.push_back(address + instruction->size);
        if (info.op == hit::Op::Loop) open.push_back(player.loopPoint);
        if (info.operands.starts_with('T'))
            open.push_back(program.branchTarget(address, instruction->operands[0]).value_or(kNoAddress));
    }
    return false;
}

}  // namespace

StepPlan::StepPlan(StepKind kind, const Player& player)
    : kind_(kind), player_(player.id), depth_(player.depth()), moved_(player.state != PlayerState::Ready) {
    if (kind != StepKind::Out) return;
    // With no call to come back from, the plan ends with the track.
    hidden_ = kNoAddress;
    for (const StackFrame& frame : player.stack) {
        if (frame.marker == StackFrame::Marker::Call) hidden_ = frame.returnAddress;
    }
    --depth_;
}

StepPlan StepPlan::runTo(Address goal, const Machine& machine, const Player* player) {
    StepPlan plan;
    plan.hidden_ = goal;
    plan.depth_ = kMaxStackDepth;
    if (player != nullptr && player->alive() && canReach(*machine.program, *player, goal)) {
        plan.kind_ = StepKind::Out;
        plan.player_ = player->id;
        plan.moved_ = player->state != PlayerState::Ready || player->pc != goal;
    }
    return plan;
}

bool StepPlan::endsBefore(const Machine& machine, const Player& player) {
    if (!kind_) return hidden_ == player.pc;
    if (player.id != player_) return false;
    const bool moved = std::exchange(moved_, true);
    if (hidden_) {
        if (hidden_ != player.pc || player.depth() > depth_ || (!moved && kind_ == StepKind::Out))
            return false;
        if (kind_ == StepKind::Out) return true;
        hidden_.reset();
    }
    const DebugInfo& debug = machine.program->debug;
    if (moved && (kind_ == StepKind::Instruction || debug.lines.empty() || debug.startsLine(player.pc)))
        return true;
    const std::optional<hit::Instruction> instruction = machine.program->instructionAt(player.pc);
    if (kind_ == StepKind::Over && instruction && instruction->info->isCall()) {
        hidden_ = player.pc + instruction->size;
        depth_ = player.depth();
    }
    return false;
}

}  // namespace trackside
