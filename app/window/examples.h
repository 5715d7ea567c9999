#pragma once

#include <string>

#include "core/base/result.h"

namespace trackside::ui {
class Commands;
}

namespace trackside::app {

/// Copies the bundled demo and tunes below the folder, leaving any that are there as the user has them. Gives
/// the demo's path.
Result<std::string> installExamples(const std::string& dataFolder);

/// The Help menu's ways into the examples.
void addExampleCommands(ui::Commands& commands, const std::string& dataFolder);

}  // namespace trackside::app
