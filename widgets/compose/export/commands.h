#pragma once

namespace trackside::ui {
class Commands;
}

namespace trackside::ui::compose {

void addExportCommands(Commands& commands);

}  // namespace trackside::ui::compose
