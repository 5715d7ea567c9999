#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>

namespace trackside::ui {

class Commands;
class Context;

/// What a tab of a pane shows. There is one of each for the life of the window.
class Panel {
public:
    virtual ~Panel() = default;

    /// Into an ImGui window of its own, which scrolls if it must.
    virtual void draw(Context& context) = 0;
    /// Once a frame, before any drawing, whether or not the panel can be seen.
    virtual void update(Context&) {}
    virtual void addCommands(Commands&) {}
    /// A few characters for the tab, such as a count.
    virtual std::string badge(Context&) { return {}; }
};

enum class PanelFrame {
    Padded,
    Flush,    ///< reaches the pane's edges, and does its own scrolling
    OwnTabs,  ///< flush, and without the pane's tabs while it is alone there
};

struct PanelEntry {
    std::string_view id;
    std::string_view title;
    std::string_view icon;
    std::unique_ptr<Panel> (*make)();
    PanelFrame frame = PanelFrame::Padded;
};

}  // namespace trackside::ui
