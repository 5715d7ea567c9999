#pragma once

#include <vector>

#include "widgets/compose/score/grid_scene.h"

namespace trackside::ui::compose {

/// It falls slowly, so that a drum which is over within a frame or two is still seen.
struct VoiceMeter {
    float level = 0;
    ImU32 hue = 0;
};

/// Over each voice: its level and wave, mute and solo. `meters` must be kept from frame to frame.
void drawVoiceHeads(Context& context, const GridScene& scene, std::vector<VoiceMeter>& meters);

}  // namespace trackside::ui::compose
