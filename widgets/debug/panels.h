#pragma once

#include <memory>

#include "widgets/shell/panel.h"

namespace trackside::ui {

std::unique_ptr<Panel> makePlayersPanel();
std::unique_ptr<Panel> makeRegistersPanel();
std::unique_ptr<Panel> makeWatchPanel();
std::unique_ptr<Panel> makeStackPanel();
std::unique_ptr<Panel> makeBreakpointsPanel();
std::unique_ptr<Panel> makeConsolePanel();
std::unique_ptr<Panel> makeTracePanel();

}  // namespace trackside::ui
