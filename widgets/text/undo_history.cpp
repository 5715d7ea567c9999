#include "widgets/text/undo_history.h"

#include <iterator>
#include <utility>

namespace trackside::editor {

void UndoHistory::record(UndoStep step, const std::string& mergeKey) {
    steps_.resize(done_);
    step.state = ++lastState_;
    if (mergeKey.empty() || mergeKey != openKey_) {
        steps_.push_back(std::move(step));
    } else {
        UndoStep& open = steps_.back();
        std::ranges::move(step.changes, std::back_inserter(open.changes));
        open.after = step.after;
        open.state = step.state;
    }
    done_ = steps_.size();
    openKey_ = mergeKey;
}

const UndoStep& UndoHistory::undo() {
    seal();
    return steps_[--done_];
}

const UndoStep& UndoHistory::redo() {
    seal();
    return steps_[done_++];
}

}  // namespace trackside::editor
