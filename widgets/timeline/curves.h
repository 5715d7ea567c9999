#pragma once

#include "widgets/timeline/scene.h"

namespace trackside::ui {

/// The output, scaled so that its loudest moment fills the row.
void paintWaveform(TimelineScene& scene, const TimelineRow& row);
/// A plotted watch, scaled to the values in sight.
void paintWatchPlot(TimelineScene& scene, const TimelineRow& row, const Watch& watch);

}  // namespace trackside::ui
