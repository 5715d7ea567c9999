#include <vector>

#include "widgets/editor/panels.h"
#include "widgets/shell/panel.h"
#include "widgets/theme/icons.h"

namespace trackside::ui {

std::span<const PanelEntry> panelTable() {
    static const std::vector<PanelEntry> table{
        // Text
        {"editor", "Editor", icon::kCode, editor::makeEditorPanel, PanelFrame::OwnTabs},
        {"problems", "Problems", icon::kWarning, editor::makeProblemsPanel, PanelFrame::Flush},

        // Banks

        // Debugging

        // Tunes

        // Voices
    };
    return table;
}

}  // namespace trackside::ui
