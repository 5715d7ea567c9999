#pragma once

#include <span>

#include "widgets/shell/panel.h"

namespace trackside::ui {

/// Every panel that the program has.
std::span<const PanelEntry> panelTable();

}  // namespace trackside::ui
