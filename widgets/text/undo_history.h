#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "widgets/text/position.h"

namespace trackside::editor {

/// One replacement, with enough to take it back.
struct Change {
    Position at;
    std::string removed;
    std::string inserted;
};

/// What one Undo takes back.
struct UndoStep {
    std::vector<Change> changes;  ///< in the order they were made
    Selection before;
    Selection after;
    bool heardAtOnce = false;
    std::uint64_t state = 0;  ///< names the text that the step leads to
};

/// Every step since the document was opened, without a limit.
class UndoHistory {
public:
    /// Drops what could be redone. The step joins the one before it if both have the same, not empty, key.
    void record(UndoStep step, const std::string& mergeKey);
    /// Makes the next step a new one, whatever its key.
    void seal() { openKey_.clear(); }

    bool canUndo() const { return done_ > 0; }
    bool canRedo() const { return done_ < steps_.size(); }
    const UndoStep& undo();
    const UndoStep& redo();

    /// Equal states mean equal text. 0 is the text that the history began with.
    std::uint64_t state() const { return done_ == 0 ? 0 : steps_[done_ - 1].state; }

private:
    std::vector<UndoStep> steps_;
    std::size_t done_ = 0;
    std::uint64_t lastState_ = 0;
    std::string openKey_;
};

}  // namespace trackside::editor
