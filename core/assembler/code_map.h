#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/hit/container.h"
#include "core/program/program.h"

namespace trackside::assembler {

/// Cuts the code of a one-file program into instructions and data. What can be reached from an entry point or
/// a label is cut first, so that data between routines cannot derail them.
class CodeMap {
public:
    CodeMap(const Program& program, const hit::Container& container);

    /// Where the code starts and ends. A game's header lies before; its entry table may lie within.
    Address begin() const { return begin_; }
    Address end() const { return static_cast<Address>(flags_.size() - 1); }
    bool inEntryTable(Address address) const { return address >= table_.start && address < table_.end; }

    std::optional<hit::Instruction> decode(Address address) const;
    /// Whether a whole instruction starts here, with no label or other instruction inside it.
    bool isInstruction(Address address) const { return has(address, kInstruction); }
    bool isReached(Address address) const { return has(address, kReached); }
    bool isBranchTarget(Address address) const { return has(address, kBranchTarget); }
    bool isCalled(Address address) const { return has(address, kCalled); }
    /// Whether a listing can put a label here.
    bool canLabel(Address address) const;
    /// The instruction that can be reached and runs past the end of the code, as in a file that was cut
    /// short.
    std::optional<Address> cutOffAt() const { return cutOffAt_; }

private:
    enum Flag : std::uint8_t { kReached = 1, kInstruction = 2, kInside = 4, kBranchTarget = 8, kCalled = 16 };

    bool has(Address address, Flag flag) const {
        return address < flags_.size() && (flags_[address] & flag) != 0;
    }
    std::optional<Address> targetOf(Address address, const hit::Instruction& instruction) const;
    void follow(std::vector<Address> starts);
    void sweep();
    void markTargets();

    const Program& program_;
    hit::IsLabelId isLabelId_;
    hit::EntryTable table_;
    Address begin_;
    std::optional<Address> cutOffAt_;
    std::vector<std::uint8_t> flags_;  ///< one more than there are bytes: a label may stand at the end
};

}  // namespace trackside::assembler
