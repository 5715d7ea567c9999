#include "widgets/shell/layout.h"

#include <algorithm>
#include <set>
#include <utility>

namespace trackside::ui {
namespace {

bool holdsTab(const Layout& pane, std::string_view panel) {
    return std::find(pane.tabs.begin(), pane.tabs.end(), panel) != pane.tabs.end();
}

void dropTabs(Layout& layout, const std::function<bool(const std::string&)>& drop) {
    if (layout.isPane()) {
        std::vector<std::string> kept;
        for (const std::string& tab : layout.tabs) {
            if (!drop(tab)) kept.push_back(tab);
        }
        layout.tabs = std::move(kept);
        if (!holdsTab(layout, layout.front)) layout.front = layout.tabs.empty() ? "" : layout.tabs.front();
        return;
    }
    layout.tabs.clear();
    for (Layout& part : layout.parts) dropTabs(part, drop);
    std::erase_if(layout.parts, [](const Layout& part) { return part.isPane() && part.tabs.empty(); });
    if (layout.parts.size() != 1) return;
    Layout only = std::move(layout.parts.front());
    only.share = layout.share;
    layout = std::move(only);
}

struct SizedPane {
    Layout* pane = nullptr;
    float area = -1;
};

SizedPane largestPane(Layout& layout, float area, std::string_view spared) {
    if (layout.isPane()) return {&layout, holdsTab(layout, spared) ? 0 : area};
    float total = 0;
    for (const Layout& part : layout.parts) total += part.share;
    SizedPane largest;
    for (Layout& part : layout.parts) {
        const SizedPane candidate = largestPane(part, area * part.share / total, spared);
        if (!largest.pane || candidate.area > largest.area) largest = candidate;
    }
    return largest;
}

}  // namespace

Layout* paneOf(Layout& layout, std::string_view panel) {
    if (layout.isPane()) return holdsTab(layout, panel) ? &layout : nullptr;
    for (Layout& part : layout.parts) {
        if (Layout* found = paneOf(part, panel)) return found;
    }
    return nullptr;
}

void prunePanels(Layout& layout, const std::function<bool(std::string_view)>& keep) {
    std::set<std::string> seen;
    dropTabs(layout, [&](const std::string& tab) { return !keep(tab) || !seen.insert(tab).second; });
}

void removePanel(Layout& layout, std::string_view panel) {
    dropTabs(layout, [removed = std::string(panel)](const std::string& tab) { return tab == removed; });
}

void dockPanel(Layout& layout, const std::string& panel, const std::string& neighbour, Dock where) {
    if (panel == neighbour || !paneOf(layout, neighbour)) return;
    removePanel(layout, panel);
    Layout& target = *paneOf(layout, neighbour);
    if (where == Dock::Tab) {
        target.tabs.push_back(panel);
        target.front = panel;
        return;
    }
    Layout split{.share = std::exchange(target.share, 1),
                 .stacked = where == Dock::Top || where == Dock::Bottom};
    split.parts = {target, {.tabs = {panel}, .front = panel}};
    if (where == Dock::Left || where == Dock::Top) std::swap(split.parts[0], split.parts[1]);
    target = std::move(split);
}

void bringToFront(Layout& layout, const std::string& panel, std::string_view spared) {
    Layout* pane = paneOf(layout, panel);
    if (!pane) {
        pane = largestPane(layout, 1, spared).pane;
        pane->tabs.push_back(panel);
    }
    pane->front = panel;
}

}  // namespace trackside::ui
