#pragma once

#include <span>
#include <string>

#include "core/base/ini.h"
#include "core/game/part.h"
#include "core/game/reading.h"

namespace trackside::game {

struct HotOptions {
    std::string folder;       ///< where the search for samples starts
    bool fromSource = false;  ///< the code has just been assembled, so `[TrackData]` is out of date
};

/// Adds the label IDs, patches, hit lists, tracks and events of HOT files; the last definition wins. `@name`
/// is looked up in the program's constants. Tracks get their entry labels, and no entries yet.
void addHot(Part& part, std::span<const IniFile> files, const HotOptions& options, Reading& reading);

}  // namespace trackside::game
