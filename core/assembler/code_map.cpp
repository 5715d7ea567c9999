#include "core/assembler/code_map.h"

namespace trackside::assembler {
namespace {

bool fallsThrough(hit::Op op) {
    using hit::Op;
    return op != Op::End && op != Op::Return && op != Op::Jump && op != Op::JumpRegister && op != Op::Loop &&
           op != Op::Error;
}

}  // namespace

CodeMap::CodeMap(const Program& program, const hit::Container& container)
    : program_(program),
      table_(container.table.value_or(hit::EntryTable())),
      begin_(program.dialect == hit::Dialect::Design ? 0 : hit::kGameHeaderSize),
      flags_(program.code.size() + 1) {
    // Without its HOT file no label ID is known, and the long form of `jump` is by far the likelier.
    if (!program.labelIds.empty())
        isLabelId_ = [&program](std::uint32_t id) { return program.labelIds.contains(id); };
    std::vector<Address> starts;
    for (const hit::EntryPoint& entry : container.entries) starts.push_back(entry.offset);
    for (const auto& [id, address] : program.labelIds) starts.push_back(address);
    for (const Label& label : program.debug.labels) starts.push_back(label.address);
    follow(std::move(starts));
    sweep();
    markTargets();
}

std::optional<hit::Instruction> CodeMap::decode(Address address) const {
    const std::optional<hit::Instruction> instruction =
        hit::decode(program_.dialect, program_.code, address, isLabelId_);
    const bool meetsTable = instruction && address < table_.end && address + instruction->size > table_.start;
    return meetsTable ? std::nullopt : instruction;
}

bool CodeMap::canLabel(Address address) const {
    return address >= begin_ && address <= end() && !has(address, kInside) &&
           (address == table_.start || !inEntryTable(address));
}

std::optional<Address> CodeMap::targetOf(Address address, const hit::Instruction& instruction) const {
    if (!instruction.info->operands.starts_with('T')) return std::nullopt;
    const bool byId = hit::rulesOf(program_.dialect).branchOperand == hit::BranchOperand::LabelId;
    return byId ? program_.branchTarget(address, instruction.operands[0]) : instruction.operands[0];
}

void CodeMap::follow(std::vector<Address> starts) {
    while (!starts.empty()) {
        const Address address = starts.back();
        starts.pop_back();
        if (!canLabel(address) || isReached(address)) continue;
        flags_[address] |= kReached;
        const std::optional<hit::Instruction> instruction = decode(address);
        if (!instruction) {
            const auto* info =
                address < end() ? hit::instructionAt(program_.dialect, program_.code[address]) : nullptr;
            if (info != nullptr && address + info->size() > end()) cutOffAt_ = address;
            continue;
        }
        if (const std::optional<Address> target = targetOf(address, *instruction)) starts.push_back(*target);
        if (!fallsThrough(instruction->info->op)) continue;
        starts.push_back(address + instruction->size);
        if (starts.back() == end()) cutOffAt_ = end();
    }
}

void CodeMap::sweep() {
    for (Address address = begin_; address < end();) {
        const std::optional<hit::Instruction> instruction = decode(address);
        const Address next = address + (instruction ? instruction->size : 1);
        Address clearTo = address + 1;
        while (clearTo < next && !isReached(clearTo)) ++clearTo;
        if (instruction && clearTo == next) {
            flags_[address] |= kInstruction;
            for (Address inside = address + 1; inside < next; ++inside) flags_[inside] |= kInside;
        }
        address = clearTo;
    }
}

void CodeMap::markTargets() {
    for (Address address = begin_; address < end(); ++address) {
        if (!isInstruction(address) && !isReached(address)) continue;
        const std::optional<hit::Instruction> instruction = decode(address);
        const std::optional<Address> target = instruction ? targetOf(address, *instruction) : std::nullopt;
        if (target && canLabel(*target))
            flags_[*target] |= kBranchTarget | (instruction->info->isCall() ? kCalled : 0);
    }
}

}  // namespace trackside::assembler
