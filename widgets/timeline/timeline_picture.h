#pragma once

#include "widgets/timeline/scene.h"

namespace trackside::ui {

/// Where the parts of the timeline go in a panel of any size.
struct TimelineLayout {
    TimelineLayout(Rect panel, const View& view, const TimelineIndex& index, bool prefersPlayers);

    TimelineRow ruler;  ///< the buttons stand in its caption
    TimelineRow body;   ///< all below the ruler
    TimelineRow marks;  ///< in a low panel, it lies over the waveform
    TimelineRow waveform;
    std::optional<TimelineRow> generators;
    std::optional<TimelineRow> players;
    std::vector<TimelineRow> plots;  ///< for the first of the plotted watches

    bool showsBoth() const { return generators && players; }
};

struct TimelineChoices {
    Micros cursor = 0;
    std::optional<int> generator;
    int& firstPlayerLane;
};

void paintTimeline(TimelineScene& scene, const TimelineLayout& layout, const TimelineChoices& choices);

}  // namespace trackside::ui
