#pragma once

#include <string>
#include <vector>

#include "core/game/reading.h"
#include "core/program/program.h"

namespace trackside::game {

/// The events of The Sims Online, one a line: `name,type,track,0,0,0,0`.
std::vector<GameEvent> parseEvt(std::string_view text, const std::string& name, Reading& reading);

}  // namespace trackside::game
