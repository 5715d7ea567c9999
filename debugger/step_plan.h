#pragma once

#include <optional>

#include "core/machine/machine.h"

namespace trackside {

enum class StepKind { Into, Over, Out, Instruction };

/// Decides where a step, or a run to a line, ends. The default plan just runs.
class StepPlan {
public:
    StepPlan() = default;
    StepPlan(StepKind kind, const Player& player);
    /// Waits for this player if its code can lead there, and else for any.
    static StepPlan runTo(Address goal, const Machine& machine, const Player* player);

    /// The player that is followed; 0 if none is.
    PlayerId player() const { return player_; }
    /// The player whose every instruction the plan must see; 0 while the hidden breakpoint is enough.
    PlayerId haltBefore() const { return hidden_ && moved_ ? 0 : player_; }
    std::optional<Address> hidden() const { return hidden_; }

    /// Whether this is the instruction that the step starts from, whose breakpoint must not stop it.
    bool startsAt(const Player& player) const { return kind_ && player.id == player_ && !moved_; }
    /// Told of a player that is about to execute; gives whether the plan ends there instead.
    bool endsBefore(const Machine& machine, const Player& player);

private:
    std::optional<StepKind> kind_;
    PlayerId player_ = 0;
    /// The hidden breakpoint only counts at this depth or less, which is what recursion needs.
    int depth_ = 0;
    bool moved_ = false;
    std::optional<Address> hidden_;
};

}  // namespace trackside
