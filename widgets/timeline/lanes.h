#pragma once

#include "widgets/timeline/scene.h"

namespace trackside::ui {

/// Which lanes are in sight, where there are more than can be read in the room.
class LaneScroll {
public:
    void byLanes(float lanes) { first_ += lanes; }
    void byPixels(float pixels);
    /// Holds it to what there is. A lane that has just been selected is brought into sight.
    IndexRange shown(int count, float height, std::optional<int> selected);

private:
    float first_ = 0;
    std::optional<int> selected_;
};

// The heights in which all lanes can just be read, and in which they are at their best.
float leastGeneratorLanesHeight(const TimelineIndex& index);
float fullGeneratorLanesHeight();
float fullPlayerLanesHeight(const TimelineIndex& index);

/// Those that have played, and as many more of the usable ones as fit.
void paintGeneratorLanes(TimelineScene& scene, TimelineRow room, std::optional<int> selected,
                         LaneScroll& scroll);
void paintPlayerLanes(TimelineScene& scene, TimelineRow room, LaneScroll& scroll);

}  // namespace trackside::ui
