#pragma once

#include "widgets/compose/score/grid_scene.h"

// The strips above and below the grid.
namespace trackside::ui::compose {

/// How the grid is shown; it lasts from one run to the next.
int beatRows(Context& context);
bool followsPlaying(Context& context);

/// Each takes its strip off the room.
void drawScoreToolbar(Context& context, Desk& desk, Rect& room);
Rect cutScoreFooter(Rect& room);
void drawScoreFooter(const GridScene& scene, Rect strip);

}  // namespace trackside::ui::compose
