#pragma once

#include "widgets/timeline/lanes.h"
#include "widgets/timeline/scene.h"

namespace trackside::ui {

/// Where the parts of the timeline go in a panel of any size.
struct TimelineLayout {
    TimelineLayout(Rect panel, const View& view, const TimelineIndex& index, bool prefersPlayers);

    TimelineRow ruler;  ///< the buttons stand in its caption
    TimelineRow body;   ///< all below the ruler
    TimelineRow marks;
    std::optional<TimelineRow> waveform;  ///< a very low panel leaves its room to the lanes
    std::optional<TimelineRow> generators;
    std::optional<TimelineRow> players;
    std::vector<TimelineRow> plots;  ///< for the first of the plotted watches

    bool showsBoth() const { return generators && players; }
    float topOfLanes() const { return waveform.value_or(marks).canvas.max.y; }
};

struct TimelineChoices {
    Micros cursor = 0;
    std::optional<int> generator;
    LaneScroll& generatorScroll;
    LaneScroll& playerScroll;
};

void paintTimeline(TimelineScene& scene, const TimelineLayout& layout, const TimelineChoices& choices);

}  // namespace trackside::ui
