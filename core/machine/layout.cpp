#include "core/machine/layout.h"

#include "core/machine/player.h"

namespace trackside {
namespace {

Layout::Opcode opcodeOf(const hit::InstructionInfo& info) {
    Layout::Opcode opcode{info.op, static_cast<std::uint8_t>(info.size())};
    // No instruction has a register after a wider operand.
    for (std::size_t i = 0; i < info.operands.size(); ++i) {
        if (info.operands[i] == 'r') opcode.registerBytes |= 2 << i;
    }
    return opcode;
}

Layout::Operand operandOf(const Layout& layout, std::uint8_t byte) {
    const std::optional<hit::Register> id = hit::registerOfOperand(layout.rules.dialect, byte);
    if (!id) return {};
    if (id->global) return {Layout::Scope::Global, id->number};
    const bool follows =
        layout.rules.scopedRegisters ? byte >= hit::kTargetScope : layout.rules.accessGoesToTarget;
    const bool isTargetItself = id->number == layout.number(hit::Role::Target);
    return {follows && !isTargetItself ? Layout::Scope::Target : Layout::Scope::Own, id->number};
}

Layout makeLayout(const hit::DialectRules& rules) {
    Layout layout{rules};
    layout.numbers.fill(Player::kAbsentRegister);
    for (const hit::Role role : {hit::Role::MainDuckPri, hit::Role::MainVol}) {
        layout.numbers[static_cast<int>(role)] = 0;
    }
    for (const hit::RegisterInfo& info : hit::registersOf(rules.dialect)) {
        if (info.role == hit::Role::None) continue;
        layout.numbers[static_cast<int>(info.role)] = info.id.number;
        if (!info.id.global) layout.ownRoles[info.id.number] = info.role;
    }
    for (int index = 0; index < 256; ++index) {
        const auto byte = static_cast<std::uint8_t>(index);
        if (const hit::InstructionInfo* info = hit::instructionAt(rules.dialect, byte)) {
            layout.opcodes[byte] = opcodeOf(*info);
        }
        layout.operands[byte] = operandOf(layout, byte);
    }
    return layout;
}

}  // namespace

const Layout& layoutOf(hit::Dialect dialect) {
    static const auto layouts = [] {
        std::array<Layout, hit::kDialectCount> made;
        for (const hit::DialectRules& rules : hit::allDialects())
            made[static_cast<int>(rules.dialect)] = makeLayout(rules);
        return made;
    }();
    return layouts[static_cast<int>(dialect)];
}

}  // namespace trackside
