#pragma once

#include "widgets/timeline/scene.h"

namespace trackside::ui {

/// The times along the top, and their lines down through the body.
void paintRuler(const TimelineScene& scene, const Rect& ruler, const Rect& body);
/// Dims what lies after the cursor, and draws that with its time in the ruler.
void paintTimeCursor(const TimelineScene& scene, const Rect& ruler, const Rect& body, Micros time);

}  // namespace trackside::ui
