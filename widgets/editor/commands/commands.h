#pragma once

#include "widgets/editor/commands/active_document.h"
#include "widgets/editor/editor_panel.h"

namespace trackside::editor {

// The panel must outlast the commands.
void addEditCommands(ui::Commands& commands, EditorPanel& panel);
void addGoCommands(ui::Commands& commands, EditorPanel& panel);
void addDebugCommands(ui::Commands& commands);

}  // namespace trackside::editor
