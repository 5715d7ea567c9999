#pragma once

#include "widgets/timeline/scene.h"

namespace trackside::ui {

/// A symbol for each steal, refusal, silent note, error, breakpoint hit and edit; where they crowd, the
/// gravest. The rare kinds also get a line down through `body`.
void paintMarks(TimelineScene& scene, const Rect& row, const Rect& body);

}  // namespace trackside::ui
