#include "core/hit/instructions.h"

#include <string>
#include <unordered_map>

#include "core/base/strings.h"
#include "core/hit/container.h"

namespace trackside::hit {
namespace {

struct InstructionIndex {
    std::array<const InstructionInfo*, 256> byOpcode{};
    std::array<const InstructionInfo*, 256> byOp{};
    std::unordered_map<std::string_view, const InstructionInfo*> byName;

    void add(const InstructionInfo& info) {
        if (byOpcode[info.opcode] == nullptr) byOpcode[info.opcode] = &info;
        if (byOp[static_cast<int>(info.op)] == nullptr) byOp[static_cast<int>(info.op)] = &info;
        byName.emplace(info.name, &info);
        for (const std::string_view alias : splitWords(info.aliases)) byName.emplace(alias, &info);
    }
};

const InstructionIndex& instructionIndex(Dialect dialect) {
    static const auto indexes = [] {
        std::array<InstructionIndex, kDialectCount> made;
        for (const DialectRules& rules : allDialects()) {
            for (const InstructionInfo& info : allInstructions()) {
                if (info.existsIn(rules.dialect)) made[static_cast<int>(rules.dialect)].add(info);
            }
        }
        return made;
    }();
    return indexes[static_cast<int>(dialect)];
}

int widthOf(char operand) {
    return operand == 'r' || operand == 'b' ? 1 : 4;
}

bool isShortJump(Dialect dialect, ByteView code, std::size_t operandAt, const IsLabelId& isLabelId) {
    if (instructionFor(dialect, Op::JumpRegister) == nullptr || !holds(code, operandAt, 1)) return false;
    const bool whole = holds(code, operandAt, 4);
    const std::uint32_t target = whole ? readU32(code, operandAt) : 0;
    if (rulesOf(dialect).branchOperand == BranchOperand::LabelId)
        return !whole || (isLabelId && !isLabelId(target));
    const bool isAddress = whole && target >= kGameHeaderSize && target < code.size();
    return !isAddress && (code[operandAt] == 5 || code[operandAt] == 6);
}

}  // namespace

int InstructionInfo::size() const {
    int bytes = 1;
    for (const char operand : operands) bytes += widthOf(operand);
    return bytes;
}

bool InstructionInfo::isCall() const {
    return op == Op::Call || op == Op::CallMask || op == Op::CallPush || op == Op::CallEntryPoint;
}

const InstructionInfo* instructionAt(Dialect dialect, std::uint8_t opcode) {
    return instructionIndex(dialect).byOpcode[opcode];
}

const InstructionInfo* instructionNamed(Dialect dialect, std::string_view name) {
    const auto& byName = instructionIndex(dialect).byName;
    const auto found = byName.find(lowerCase(name));
    return found == byName.end() ? nullptr : found->second;
}

const InstructionInfo* instructionFor(Dialect dialect, Op op) {
    return instructionIndex(dialect).byOp[static_cast<int>(op)];
}

std::optional<Instruction> decode(Dialect dialect, ByteView code, std::size_t offset,
                                  const IsLabelId& isLabelId) {
    if (offset >= code.size()) return std::nullopt;
    Instruction instruction{instructionAt(dialect, code[offset])};
    if (instruction.info == nullptr) return std::nullopt;
    std::size_t next = offset + 1;
    if (instruction.info->op == Op::Jump && isShortJump(dialect, code, next, isLabelId)) {
        instruction.info = instructionFor(dialect, Op::JumpRegister);
    }
    for (std::size_t i = 0; i < instruction.info->operands.size(); ++i) {
        const int width = widthOf(instruction.info->operands[i]);
        if (!holds(code, next, width)) return std::nullopt;
        instruction.operands[i] = width == 1 ? code[next] : readU32(code, next);
        next += width;
    }
    instruction.size = static_cast<std::uint8_t>(next - offset);
    return instruction;
}

void encode(Bytes& code, const InstructionInfo& info, std::span<const std::uint32_t> operands) {
    code.push_back(info.opcode);
    for (std::size_t i = 0; i < info.operands.size(); ++i) {
        if (widthOf(info.operands[i]) == 1) {
            code.push_back(static_cast<std::uint8_t>(operands[i]));
        } else {
            appendU32(code, operands[i]);
        }
    }
}

}  // namespace trackside::hit
