#pragma once

#include <memory>

namespace trackside::ui {

class Commands;
class Dialog;

std::unique_ptr<Dialog> makePalette();

/// The palette, the page of keys and the page about the program.
void addHelpCommands(Commands& commands);

}  // namespace trackside::ui
