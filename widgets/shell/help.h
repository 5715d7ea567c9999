#pragma once

#include <memory>
#include <span>

#include "widgets/shell/panel.h"

namespace trackside::ui {

class Commands;
class Dialog;

std::unique_ptr<Dialog> makePalette();

/// The palette, the page of keys and the page about the program. `panels` must outlast the commands.
void addHelpCommands(Commands& commands, std::span<const PanelEntry> panels);

}  // namespace trackside::ui
