#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace trackside::ui {

/// A pane with tabs, or a row or column of further layouts.
struct Layout {
    float share = 1;       ///< of the parent's room, relative to its siblings' shares
    bool stacked = false;  ///< the parts lie one above another
    std::vector<Layout> parts;
    std::vector<std::string> tabs;  ///< panel IDs
    std::string front;

    bool isPane() const { return parts.empty(); }
    bool operator==(const Layout&) const = default;
};

enum class Dock { Tab, Left, Right, Top, Bottom };

/// Null if the panel is not in the layout.
Layout* paneOf(Layout& layout, std::string_view panel);
/// Drops the panels that `keep` refuses, any second tab of a panel, and the panes that this empties.
void prunePanels(Layout& layout, const std::function<bool(std::string_view)>& keep);
void removePanel(Layout& layout, std::string_view panel);
/// Moves a panel into, or beside, the pane that holds `neighbour`.
void dockPanel(Layout& layout, const std::string& panel, const std::string& neighbour, Dock where);
/// Brings the panel's tab to the front. If it has none, it gets one in the largest pane that is not
/// `spared`'s.
void bringToFront(Layout& layout, const std::string& panel, std::string_view spared);

struct Workspace {
    std::string name;
    std::string_view purpose;
    Layout layout;
};

constexpr std::string_view kEditorPanel = "editor";

/// Debug, Compose and Voices.
std::vector<Workspace> defaultWorkspaces();

}  // namespace trackside::ui
