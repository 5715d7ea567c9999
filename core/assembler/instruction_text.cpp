#include "core/assembler/instruction_text.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/assembler/register_operands.h"

namespace trackside::assembler {

std::string formatLong(std::uint32_t value) {
    constexpr std::int32_t kLargestDecimal = 10000000;
    const auto number = static_cast<std::int32_t>(value);
    return number >= -kLargestDecimal && number <= kLargestDecimal ? std::to_string(number)
                                                                   : fmt::format("0x{:08X}", value);
}

std::string formatOperands(hit::Dialect dialect, const hit::Instruction& instruction,
                           const BranchName& branchName) {
    const hit::InstructionInfo& info = *instruction.info;
    const bool takesMask = info.op == hit::Op::PushMask || info.op == hit::Op::CallMask;
    std::string text;
    for (std::size_t i = 0; i < info.operands.size(); ++i) {
        const std::uint32_t value = instruction.operands[i];
        const auto byte = static_cast<std::uint8_t>(value);
        if (i > 0) text += ", ";
        if (info.operands[i] == 'r') {
            const std::string& name = nameOfRegisterByte(dialect, byte);
            text += name.empty() ? fmt::format("0x{:02X}", byte) : name;
        } else if (info.operands[i] == 'b') {
            text += std::to_string(hit::rulesOf(dialect).loadbExtendsSign ? static_cast<std::int8_t>(byte)
                                                                          : int{byte});
        } else if (info.operands[i] == 'T') {
            const std::string_view name = branchName(value);
            text += name.empty() ? formatLong(value) : name;
        } else {
            text += takesMask ? fmt::format("0x{:X}", value) : formatLong(value);
        }
    }
    return text;
}

std::string formatInstruction(const Program& program, Address address) {
    if (address >= program.code.size()) return "(outside the code)";
    const std::optional<hit::Instruction> instruction = program.instructionAt(address);
    if (!instruction) return fmt::format("byte 0x{:02X}", program.code[address]);
    const std::string operands = formatOperands(program.dialect, *instruction, [&](std::uint32_t operand) {
        const std::optional<Address> target = program.branchTarget(address, operand);
        if (!target) return std::string_view();
        const auto label = std::ranges::lower_bound(program.debug.labels, *target, {}, &Label::address);
        return label != program.debug.labels.end() && label->address == *target ? label->name
                                                                                : std::string_view();
    });
    return fmt::format("{}{}{}", instruction->info->name, operands.empty() ? "" : " ", operands);
}

}  // namespace trackside::assembler
