#pragma once

#include <bitset>
#include <string_view>
#include <vector>

#include "core/machine/machine.h"

namespace trackside::ui {

struct RegisterGroup {
    std::string_view title;
    std::vector<hit::Register> registers;  ///< numbers without a name too
};

/// A program's registers as the panel lists them, and which of them are worth showing.
class RegisterGroups {
public:
    RegisterGroups() = default;
    explicit RegisterGroups(const Program& program);

    /// The globals come last.
    const std::vector<RegisterGroup>& all() const { return groups_; }
    /// Whether the code names it, or it has been given a value. Going by the code keeps rows from coming and
    /// going at each step.
    bool isUsed(const Machine& machine, const Player* player, hit::Register id) const;

private:
    static std::size_t bitOf(hit::Register id) {
        return id.number + (id.global ? hit::kGlobalRegisterCount : 0);
    }
    void noteOperands(const Program& program, Address from, Address to);

    std::vector<RegisterGroup> groups_;
    std::bitset<std::size_t{2} * hit::kGlobalRegisterCount> named_;
};

}  // namespace trackside::ui
