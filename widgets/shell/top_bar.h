#pragma once

#include <span>

#include "widgets/shell/layout.h"
#include "widgets/theme/geometry.h"

namespace trackside::ui {

class Context;
class MenuBar;

/// Menus, transport, clock, workspace switch and output meter. Takes its room off the top.
void drawTopBar(Context& context, MenuBar& menus, std::span<const Workspace> workspaces, Rect& room);

}  // namespace trackside::ui
