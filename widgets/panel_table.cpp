#include "widgets/panel_table.h"

#include <vector>

#include "widgets/compose/panels.h"
#include "widgets/debug/panels.h"
#include "widgets/editor/panels.h"
#include "widgets/game/game_panel.h"
#include "widgets/library/library_panel.h"
#include "widgets/theme/icons.h"
#include "widgets/timeline/timeline_panel.h"
#include "widgets/voices/panels.h"

namespace trackside::ui {

std::span<const PanelEntry> panelTable() {
    static const std::vector<PanelEntry> table{
        // Text
        {"editor", "Editor", icon::kCode, editor::makeEditorPanel, PanelFrame::OwnTabs},
        {"problems", "Problems", icon::kWarning, editor::makeProblemsPanel, PanelFrame::Flush},

        // Banks
        {"library", "Library", icon::kBook, library::makeLibraryPanel},
        {"game", "Game", icon::kGame, game::makeGamePanel},

        // Debugging
        {"players", "Players", icon::kPlayers, makePlayersPanel, PanelFrame::Flush},
        {"registers", "Registers", icon::kTable, makeRegistersPanel, PanelFrame::Flush},
        {"watch", "Watch", icon::kEye, makeWatchPanel, PanelFrame::Flush},
        {"stack", "Stack", icon::kStack, makeStackPanel, PanelFrame::Flush},
        {"breakpoints", "Breakpoints", icon::kCircle, makeBreakpointsPanel, PanelFrame::Flush},
        {"console", "Console", icon::kTerminal, makeConsolePanel, PanelFrame::Flush},
        {"trace", "Trace", icon::kList, makeTracePanel, PanelFrame::Flush},
        {"timeline", "Timeline", icon::kLanes, makeTimelinePanel, PanelFrame::Flush},

        // Tunes
        {"score", "Score", icon::kMusic, makeScorePanel, PanelFrame::Flush},
        {"envelope", "Envelope", icon::kCurve, makeEnvelopePanel},
        {"instrument", "Instrument", icon::kTree, makeInstrumentPanel},
        {"bytecode", "Bytecode", icon::kCode, makeBytecodePanel, PanelFrame::Flush},

        // Voices
        {"generators", "Generators", icon::kBars, makeGeneratorsPanel, PanelFrame::Flush},
        {"steals", "Steals", icon::kBolt, makeStealsPanel, PanelFrame::Flush},
        {"oscillators", "Oscillators", icon::kChip, makeOscillatorsPanel, PanelFrame::Flush},
        {"wave_ram", "Wave RAM", icon::kGrid, makeWaveRamPanel, PanelFrame::Flush},
        {kInstrumentEditorPanel, "Instrument editor", icon::kSliders, makeInstrumentEditorPanel},
        {"keyboard", "Keyboard", icon::kKeyboard, makeKeyboardPanel},
    };
    return table;
}

}  // namespace trackside::ui
