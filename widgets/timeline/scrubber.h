#pragma once

#include <optional>

#include "core/machine/clock.h"

namespace trackside::ui {

class Context;

/// Seeks after a dragged cursor. A seek can take longer than a frame, so only one is on its way at a time,
/// and the times that were passed meanwhile are skipped.
class Scrubber {
public:
    void dragTo(Micros time);
    /// Ends the drag, with the one seek that the console reports.
    void release();
    /// Call it in every frame.
    void update(Context& context);

    /// Where the cursor is held, until the machine has got there.
    std::optional<Micros> target() const { return target_; }

private:
    std::optional<Micros> target_;
    bool dragging_ = false;
    bool seekIsDue_ = false;
    bool seekInFlight_ = false;
};

}  // namespace trackside::ui
