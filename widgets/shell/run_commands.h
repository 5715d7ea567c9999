#pragma once

namespace trackside::ui {

class Commands;

/// Run, pause, stop, and the steps forwards and backwards.
void addRunCommands(Commands& commands);

}  // namespace trackside::ui
