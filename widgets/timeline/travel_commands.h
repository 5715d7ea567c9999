#pragma once

namespace trackside::ui {

class Commands;

/// Go to either end of the history, and from note to note and mark to mark.
void addTravelCommands(Commands& commands);

}  // namespace trackside::ui
