#include "core/machine/vm/interpreter.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/machine/vm/instruction.h"
#include "core/machine/vm/players.h"
#include "core/machine/vm/stack.h"

namespace trackside::vm {
namespace {

using hit::Op;

/// A thousand players could each use up their own limit, so all of them together have one too.
constexpr std::uint64_t kMaxStepsInAnInstant = 2'000'000;
constexpr std::uint32_t kSuspectLongBits = 0xC0000000;

class Interpreter {
public:
    Interpreter(Execution& execution, Player& player) : x_(execution), player_(player) {}

    bool run(const RunControl& control, std::uint64_t lastStep) {
        Machine& machine = x_.machine;
        const std::uint64_t first = machine.now.steps;
        const int ranBefore = player_.lastRanAt == machine.now.time ? player_.ranThisInstant : 0;
        lastOwnStep_ = first + std::max(x_.rules().runawayInstructions - ranBefore, 0);
        lastAllowedStep_ = std::min(lastOwnStep_, machine.stepsAtLastTick + kMaxStepsInAnInstant);
        const bool metBreak = stepUpTo(lastStep, control);
        if (machine.now.steps != first) {
            player_.lastRanAt = machine.now.time;
            player_.ranThisInstant = ranBefore + static_cast<int>(machine.now.steps - first);
            machine.running = player_.id;
        }
        return metBreak;
    }

private:
    bool stepUpTo(std::uint64_t lastStep, const RunControl& control) {
        const std::uint8_t* const working =
            control.workingCopy.empty() ? nullptr : control.workingCopy.data();
        std::uint32_t* const counts =
            control.executionCounts.empty() ? nullptr : control.executionCounts.data();
        const bool reports = control.reportsInstructions;
        Execution& x = x_;
        Player& player = player_;
        for (std::uint64_t steps = x.machine.now.steps;
             steps < lastStep && player.runnable() && !x.observer.wantsStop;) {
            const Address pc = player.pc;
            const bool inCode = pc - start_ < size_ || enterModule(pc);
            if (inCode && working != nullptr && working[pc] == hit::kBreakOpcode) return true;
            if (reports) [[unlikely]]
                x.observer.onInstruction(player);
            if (inCode && counts != nullptr) ++counts[pc];
            x.machine.now.steps = ++steps;
            x.address = pc;
            if (inCode && steps <= lastAllowedStep_) [[likely]] {
                step(Current(x, player, code_ + pc), pc);
            } else {
                refuseStep(inCode);
            }
        }
        return false;
    }

    [[gnu::noinline]] bool enterModule(Address pc) {
        const Module* module = x_.program().moduleAt(pc);
        start_ = module != nullptr ? module->start : 0;
        size_ = module != nullptr ? module->size : 0;
        return module != nullptr;
    }

    template <typename... Values>
    [[gnu::cold]] void fail(fmt::format_string<Values...> cause, Values&&... values) {
        failPlayer(x_, player_, fmt::format(cause, std::forward<Values>(values)...));
    }

    [[gnu::cold]] void refuseStep(bool inCode) {
        if (!inCode) return fail("pc {} is outside the code", player_.pc);
        if (x_.machine.now.steps > lastOwnStep_)
            return fail("runaway loop: {} instructions with no time passing", x_.rules().runawayInstructions);
        fail("runaway players: {} instructions in all with no time passing", kMaxStepsInAnInstant);
    }

    [[gnu::always_inline]] void step(const Current& in, Address pc) {
        Layout::Opcode opcode = in.x.layout().opcodes[in.byte(0)];
        if (opcode.size == 0) return fail("illegal instruction 0x{:02X}", in.byte(0));
        if (!in.x.rules().scopedRegisters) {
            opcode = checkedForGame(opcode);
            if (opcode.size == 0) return;
        }
        const Address bytesLeft = start_ + size_ - pc;
        if (opcode.size > bytesLeft) return fail("the instruction's operands lie outside the code");
        in.player.pc = pc + opcode.size;
        execute(in, opcode.op);
        if (opcode.size == bytesLeft) [[unlikely]]
            keepOutOfNextModule();
    }

    [[gnu::noinline]] void keepOutOfNextModule() {
        if (player_.pc == start_ + size_ && x_.program().moduleAt(player_.pc) != nullptr && player_.alive())
            fail("pc {} is outside the code", size_);
    }

    /// Tells the short jump from the long one. Gives an illegal opcode, after a track error, for a register
    /// number that the game lacks.
    Layout::Opcode checkedForGame(Layout::Opcode opcode) {
        const Address pc = player_.pc;
        if (opcode.op == Op::Jump) {
            const std::optional<hit::Instruction> jump = x_.program().instructionAt(pc);
            if (jump && jump->info->op == Op::JumpRegister) opcode = {Op::JumpRegister, jump->size, 2};
        }
        for (Address at = 1; opcode.registerBytes >> at != 0 && pc + at < start_ + size_; ++at) {
            if ((opcode.registerBytes >> at & 1) != 0 &&
                x_.layout().operands[code_[pc + at]].scope == Layout::Scope::Illegal) {
                fail("illegal instruction: {} has no register 0x{:02X}", x_.rules().title, code_[pc + at]);
                return {};
            }
        }
        return opcode;
    }

    /// `kNoAddress` after a track error.
    [[gnu::always_inline]] Address resolve(std::uint32_t operand) {
        const bool byLabel = x_.rules().branchOperand == hit::BranchOperand::LabelId;
        return !byLabel && operand < size_ ? start_ + operand : resolveFar(operand, byLabel);
    }

    [[gnu::noinline]] Address resolveFar(std::uint32_t operand, bool byLabel) {
        if (const std::optional<Address> target = x_.program().branchTarget(x_.address, operand))
            return *target;
        byLabel ? fail("label {} is not defined, or lies outside the code", operand)
                : fail("pc {} is outside the code", operand);
        return kNoAddress;
    }

    [[gnu::always_inline]] void branchIf(bool taken, std::uint32_t operand) {
        if (!taken) return;
        if (const Address target = resolve(operand); target != kNoAddress) player_.pc = target;
    }

    void callAt(std::uint32_t operand, std::uint32_t mask) {
        if (const Address target = resolve(operand); target != kNoAddress) call(x_, player_, target, mask);
    }

    [[gnu::always_inline]] void load(const Current& in, std::int32_t value) {
        in.set(x_.rules().accessGoesToTarget ? in.cell(1) : in.ownCell(1), value);
    }

    void loadLong(Current in) {
        const std::uint32_t value = in.constant(2);
        if (x_.rules().checksLongs && (value & kSuspectLongBits) != 0) {
            return fail("strange long value 0x{:08X}: the top two bits of a loadl must be 0", value);
        }
        load(in, static_cast<std::int32_t>(value));
    }

    void divide(Current in) {
        if (in.get(2) == 0) return fail("division by zero");
        in.set(1, std::int64_t{in.get(1)} / in.get(2));
    }

    void end() {
        if (x_.rules().endReturns) return returnFromCall(x_, player_);
        if (x_.rules().dialect == hit::Dialect::Tso && !player_.stack.empty()) {
            x_.say(Event::Kind::Warning, player_,
                   "end inside a call finishes the track here; the game may return instead");
        }
        finishPlayer(x_, player_);
    }

    void jumpToRegister(Current in) {
        x_.say(Event::Kind::Warning, player_,
               "this jump names a register; the game itself would read four bytes");
        branchIf(true, in.get(1));
    }

    void callEntryPoint(Id id) {
        const auto found = x_.program().entryPoints.find(id);
        const Track* track = x_.program().track(id);
        if (found != x_.program().entryPoints.end()) return call(x_, player_, found->second, 0);
        if (track != nullptr && track->entry) return call(x_, player_, *track->entry, 0);
        fail("there is no entry point {}", id);
    }

    [[gnu::always_inline]] void execute(const Current& in, Op op) {
        const Flags& flags = in.player.flags;
        const bool& bitwise = in.x.rules().logicIsBitwise;
        // clang-format off
        switch (op) {
            case Op::Nop: case Op::Break: return;
            case Op::LoadB: return load(in, x_.rules().loadbExtendsSign ? static_cast<std::int8_t>(in.byte(2)) : in.byte(2));
            case Op::LoadL: return loadLong(in);
            case Op::Set: case Op::SetChanReg: return in.set(1, in.get(2));
            case Op::Add: return in.set(1, std::int64_t{in.get(1)} + in.get(2));
            case Op::Sub: return in.set(1, std::int64_t{in.get(1)} - in.get(2));
            case Op::Mul: return in.set(1, std::int64_t{in.get(1)} * in.get(2));
            case Op::Div: return divide(in);
            case Op::Inc: return in.set(1, std::int64_t{in.get(1)} + 1);
            case Op::Dec: return in.set(1, std::int64_t{in.get(1)} - 1);
            case Op::Abs: return in.set(1, std::abs(std::int64_t{in.get(1)}));
            case Op::Max: return in.set(1, std::min(in.get(1), static_cast<std::int32_t>(in.constant(2))));
            case Op::Min: return in.set(1, std::max(in.get(1), static_cast<std::int32_t>(in.constant(2))));
            case Op::Less: return in.set(1, in.get(1) < in.get(2));
            case Op::Greater: return in.set(1, in.get(1) > in.get(2));
            case Op::Not: return in.set(1, in.get(1) == 0);
            case Op::And: return in.set(1, bitwise ? in.get(1) & in.get(2) : in.get(1) > in.get(2));
            case Op::Nand: return in.set(1, bitwise ? ~(in.get(1) & in.get(2)) : in.get(1) == 0 || in.get(2) == 0);
            case Op::Nor: return in.set(1, bitwise ? ~(in.get(1) | in.get(2)) : in.get(1) == 0 && in.get(2) == 0);
            case Op::Or: return in.set(1, in.get(1) | in.get(2));
            case Op::Xor: return in.set(1, in.get(1) ^ in.get(2));
            case Op::Cmp: return in.compare(in.get(1), in.get(2));
            case Op::Test: return in.compare(in.get(1), 0);
            case Op::Jump: return branchIf(true, in.constant(1));
            case Op::JumpRegister: return jumpToRegister(in);
            case Op::IfEq: return branchIf(flags.equal, in.constant(1));
            case Op::IfNe: return branchIf(!flags.equal, in.constant(1));
            case Op::IfGt: return branchIf(flags.greater, in.constant(1));
            case Op::IfLt: return branchIf(flags.less, in.constant(1));
            case Op::IfGe: return branchIf(flags.greater || flags.equal, in.constant(1));
            case Op::IfLe: return branchIf(flags.less || flags.equal, in.constant(1));
            case Op::Loop: player_.pc = player_.loopPoint; return;
            case Op::SetLoop: player_.loopPoint = player_.pc; return;
            case Op::Call: return callAt(in.constant(1), 0);
            case Op::CallMask: return callAt(in.constant(1), in.constant(5));
            case Op::CallPush: return callAt(in.constant(1), variablesMask(x_.layout()));
            case Op::CallEntryPoint: return callEntryPoint(in.constant(1));
            case Op::Return: return returnFromCall(x_, player_);
            case Op::End: return end();
            case Op::Push: return pushRegister(x_, player_, in.cell(1));
            case Op::PushMask: return pushMask(x_, player_, in.constant(1));
            case Op::PushVars: return pushMask(x_, player_, variablesMask(x_.layout()));
            case Op::Pop: return pop(x_, player_);
            default: return executeEffect(in, op);
        }
        // clang-format on
    }

    Execution& x_;
    Player& player_;
    const std::uint8_t* code_ = x_.program().code.data();
    Address start_ = 0;  ///< of the module that holds `pc`
    Address size_ = 0;
    // The runaway limits, as counts of the machine's steps: the player's own, and the lower of both.
    std::uint64_t lastOwnStep_ = 0;
    std::uint64_t lastAllowedStep_ = 0;
};

}  // namespace

bool interpret(Execution& x, Player& player, const RunControl& control, std::uint64_t lastStep) {
    x.actor = &player;
    const bool metBreak = Interpreter(x, player).run(control, lastStep);
    x.actor = nullptr;
    x.address = kNoAddress;
    return metBreak;
}

}  // namespace trackside::vm
