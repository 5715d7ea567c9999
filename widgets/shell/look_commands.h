#pragma once

namespace trackside::ui {

class Commands;

/// The theme and the zoom.
void addLookCommands(Commands& commands);

}  // namespace trackside::ui
