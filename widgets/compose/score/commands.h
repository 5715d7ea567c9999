#pragma once

#include <memory>
#include <string_view>

#include "widgets/compose/desk.h"
#include "widgets/shell/commands.h"

namespace trackside::ui::compose {

constexpr std::string_view kScorePanel = "score";

void addScoreCommands(Commands& commands, const std::shared_ptr<Desk>& desk);
/// The items of the grid's menu.
void drawScoreMenu(Context& context);
/// Moves the cursor and types notes. True if there was any key for the grid.
bool takeGridKeys(Context& context, Desk& desk, int rowsInPage);

}  // namespace trackside::ui::compose
