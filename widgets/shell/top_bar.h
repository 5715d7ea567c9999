#pragma once

#include <span>
#include <string_view>

#include "widgets/shell/layout.h"
#include "widgets/theme/geometry.h"

namespace trackside::ui {

class Context;

/// Commands whose IDs begin so are listed as the View menu's panels.
constexpr std::string_view kShowPanelPrefix = "view.panel.";

/// Menus, transport, clock, workspace switch and output meter. Takes its room off the top.
void drawTopBar(Context& context, std::span<const Workspace> workspaces, Rect& room);

}  // namespace trackside::ui
