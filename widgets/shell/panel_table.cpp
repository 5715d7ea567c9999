#include <vector>

#include "widgets/shell/panel.h"
#include "widgets/theme/icons.h"

namespace trackside::ui {

std::span<const PanelEntry> panelTable() {
    static const std::vector<PanelEntry> table{
        // Text

        // Banks

        // Debugging

        // Tunes

        // Voices
    };
    return table;
}

}  // namespace trackside::ui
