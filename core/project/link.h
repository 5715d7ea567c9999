#pragma once

#include <vector>

#include "core/game/part.h"
#include "core/game/reading.h"

namespace trackside {

/// Joins parts of one dialect, in the order of loading. Of two definitions of an ID or an event, the last
/// wins in the design dialect and The Sims, and the first in the later games.
game::Part linkParts(std::vector<game::Part> parts, hit::Dialect dialect, game::Reading& reading);

/// Gives each track the code at its entry label, and warns of tracks and events that point at nothing.
void resolveReferences(game::Part& linked, game::Reading& reading);

}  // namespace trackside
