#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "widgets/shell/layout.h"
#include "widgets/shell/panel.h"
#include "widgets/theme/geometry.h"

namespace trackside::ui {

struct OpenPanel {
    PanelEntry entry;
    std::unique_ptr<Panel> panel;
};

const OpenPanel* findPanel(const std::vector<OpenPanel>& panels, std::string_view id);

/// Draws a layout, and lets the user drag its splitters and tabs.
class Panes {
public:
    using DrawPanel = std::function<void(const OpenPanel&)>;

    Panes(Context& context, const std::vector<OpenPanel>& panels, DrawPanel drawPanel)
        : context_(context), panels_(panels), drawPanel_(std::move(drawPanel)) {}

    void draw(Layout& layout, const Rect& room);

    /// The panel whose pane fills the window, or nothing.
    const std::string& enlarged() const { return enlarged_; }
    void enlarge(std::string panel) { enlarged_ = std::move(panel); }

private:
    struct Drop {
        std::string neighbour;
        Dock where = Dock::Tab;
        Rect preview;
    };

    void drawLayout(Layout& layout, const Rect& room);
    void drawPane(Layout& pane, const Rect& room);
    void drawTabs(Layout& pane, Rect strip);
    void drawTab(Layout& pane, const OpenPanel& open, const Rect& rect, bool withTitle);
    void drawTabMenu(const std::string& id);
    void drawBody(const OpenPanel& open, const Rect& room);
    void offerDrop(const Layout& pane, const Rect& room);
    void finishDrag(Layout& layout);

    Context& context_;
    const std::vector<OpenPanel>& panels_;
    DrawPanel drawPanel_;
    std::string enlarged_;
    std::string dragged_;
    std::string toClose_;
    std::optional<Drop> drop_;
};

}  // namespace trackside::ui
