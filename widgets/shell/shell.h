#pragma once

#include <span>
#include <vector>

#include "widgets/controls/input_queue.h"
#include "widgets/shell/context.h"
#include "widgets/shell/menu_bar.h"
#include "widgets/shell/panes.h"
#include "widgets/shell/status_bar.h"

namespace trackside::ui {

/// The whole inside of the window: bars, panes and dialogs, and the routing of keys among them.
class Shell {
public:
    Shell(Context& context, std::span<const PanelEntry> panels);

    InputQueue& input() { return input_; }
    StatusBar& statusBar() { return statusBar_; }
    /// Null if there is no such panel.
    Panel* panel(std::string_view id) const;

    /// Builds one frame from the next of the input. ImGui's draw data then holds it.
    void frame(ImVec2 size, float secondsSinceLast);

private:
    void addViewCommands();
    void addPanelCommands();
    Layout& currentLayout();
    void runTasks();
    /// Runs the commands among the keys, and leaves the rest to the panels and to ImGui.
    void routeKeys(FrameInput& input);
    void arrangePanels();
    void drawWindow(ImVec2 size);
    void drawPanel(const OpenPanel& open);
    void drawDialog();

    Context& context_;
    InputQueue input_;
    std::vector<OpenPanel> panels_;
    std::vector<Workspace> workspaces_ = defaultWorkspaces();
    MenuBar menuBar_;
    Panes panes_;
    StatusBar statusBar_;
    const Dialog* frontDialog_ = nullptr;
    bool popupWasOpen_ = false;
    bool fieldWasActive_ = false;
    std::string lastFocused_;
    std::shared_ptr<const Program> huesDealtFor_;
};

}  // namespace trackside::ui
