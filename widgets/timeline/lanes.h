#pragma once

#include "widgets/timeline/scene.h"

namespace trackside::ui {

/// All generators if they fit, and else those that have played.
void paintGeneratorLanes(TimelineScene& scene, TimelineRow room, std::optional<int> selected);

/// The height in which all the players' lanes are easy to read.
float playerLanesHeight(const TimelineIndex& index);
/// `firstLane` scrolls them, and is held to what there is.
void paintPlayerLanes(TimelineScene& scene, TimelineRow room, int& firstLane);

}  // namespace trackside::ui
