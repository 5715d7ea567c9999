#pragma once

#include <memory>

#include "widgets/shell/panel.h"

namespace trackside::game {

/// Stands in for the game: sends its events, and sets all that tracks can ask it.
std::unique_ptr<ui::Panel> makeGamePanel();

}  // namespace trackside::game
