#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string_view>

#include "core/base/bytes.h"
#include "core/hit/dialect.h"

namespace trackside::hit {

/// What an instruction does. Its opcode byte depends on the dialect.
// clang-format off
enum class Op : std::uint8_t {
    Note, NoteOn, NoteOff, LoadB, LoadL, Set, Call, Return, Wait, CallEntryPoint, WaitSamp, End, Jump, Test, Nop,
    Add, Sub, Div, Mul, Cmp, Less, Greater, Not, Rand, Abs, Error, Assert, GetVar, Loop, SetLoop,
    SmartAdd, SmartRemove, SmartRemoveAll, SmartSetCrit, SmartChoose, SmartSetList, SmartIndex,
    And, Nand, Or, Nor, Xor, Max, Min, Inc, Dec, PrintReg, PlayTrk, KillTrk, StopTrk,
    Push, PushMask, PushVars, CallMask, CallPush, Pop, IfEq, IfNe, IfGt, IfLt, IfGe, IfLe,
    SeqGroupKill, SeqGroupReturn, SeqGroupTrkId, GetSrcDataField, SetSrcDataField, SetLL, SetLT, SetTL,
    WaitEq, WaitNe, WaitGt, WaitLt, WaitGe, WaitLe, ChainPatch, Duck, Unduck, TestX,
    SetGlobalByNumber, SetGlobalByRegister, GetGlobal, SetChanReg, PlayNote, NoteOnLoop, SetDirect, SetIndirect,
    JumpRegister, WaitUs, LoadCounter, StoreCounter, Cue, Break,
};
// clang-format on

/// One row of the table that drives the assembler, disassembler, VM, hover help, completion and the manual.
struct InstructionInfo {
    std::uint8_t opcode;
    Op op;
    std::string_view name;
    /// A letter each: `r` register byte, `b` byte constant, `l` 4-byte constant, `T` 4-byte branch target.
    std::string_view operands;
    std::uint8_t dialects;     ///< bit n is Dialect n
    std::string_view summary;  ///< a, b and c are the operands in order
    std::string_view aliases;  ///< separated by spaces

    bool existsIn(Dialect dialect) const { return (dialects >> static_cast<int>(dialect) & 1) != 0; }
    /// In bytes, with the opcode.
    int size() const;
    bool isCall() const;
};

constexpr std::uint8_t kBreakOpcode = 0xFF;

std::span<const InstructionInfo> allInstructions();
/// Null for an opcode that is illegal in the dialect.
const InstructionInfo* instructionAt(Dialect dialect, std::uint8_t opcode);
/// By name or alias, in any letter case. Null if the dialect lacks it.
const InstructionInfo* instructionNamed(Dialect dialect, std::string_view name);
/// The first row with this meaning. Null if the dialect lacks it.
const InstructionInfo* instructionFor(Dialect dialect, Op op);

struct Instruction {
    const InstructionInfo* info = nullptr;
    std::array<std::uint32_t, 3> operands{};  ///< as stored
    std::uint8_t size = 0;
};

/// Two jumps in The Sims have a register byte in place of a target. They decode as `jump_reg`, which shares
/// `jump`'s opcode, so telling them apart needs the label IDs that exist.
using IsLabelId = std::function<bool(std::uint32_t)>;

/// Empty if the opcode is illegal or the operands run past the end. In the games' dialects `code` is the
/// whole file, header included.
std::optional<Instruction> decode(Dialect dialect, ByteView code, std::size_t offset,
                                  const IsLabelId& isLabelId = {});

/// Appends the opcode and the operands in their widths.
void encode(Bytes& code, const InstructionInfo& info, std::span<const std::uint32_t> operands);

}  // namespace trackside::hit
