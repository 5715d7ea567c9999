#include "widgets/shell/panes.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "widgets/controls/frame.h"
#include "widgets/controls/imgui_version.h"
#include "widgets/controls/menus.h"
#include "widgets/controls/text.h"
#include "widgets/shell/context.h"
#include "widgets/theme/icons.h"

namespace trackside::ui {
namespace {

constexpr float kSplitterWidth = 4;
constexpr float kMinPaneSize = 56;
constexpr float kPaneRounding = 6;
constexpr float kTabHeight = 28;
constexpr float kTabIconWidth = 28;
constexpr float kTabPadding = 9;
constexpr float kDropEdge = 0.25F;  ///< the share of a pane, at each side, where a dropped tab splits it

float along(ImVec2 vector, bool stacked) {
    return stacked ? vector.y : vector.x;
}

/// Moves room between the two parts that meet at a splitter.
void dragSplitter(Layout& before, Layout& after, const Rect& rect, bool stacked, float pixelsPerShare) {
    const Touch touch = touchArea(stacked ? "Splitter between rows" : "Splitter between columns", rect);
    if (!touch.hovered && !touch.held) return;
    ImGui::SetMouseCursor(stacked ? ImGuiMouseCursor_ResizeNS : ImGuiMouseCursor_ResizeEW);
    fillRect(rect.inset(px(1), px(1)), color(Color::Accent, touch.held ? 1 : 0.6F));
    if (!touch.held || !ImGui::IsMousePosValid() || !ImGui::IsMouseDragging(ImGuiMouseButton_Left, 1)) return;
    const float both = before.share + after.share;
    const float least = std::min(px(kMinPaneSize) / pixelsPerShare, both / 2);
    const float moved = std::trunc(along(ImGui::GetMousePos() - rect.centre(), stacked));
    if (moved == 0) return;
    before.share = std::clamp(before.share + moved / pixelsPerShare, least, both - least);
    after.share = both - before.share;
}

float badgeWidth(const std::string& badge) {
    return badge.empty() ? 0 : textWidth(badge, Font::Small) + px(14);
}

}  // namespace

const OpenPanel* findPanel(const std::vector<OpenPanel>& panels, std::string_view id) {
    const auto found = std::find_if(panels.begin(), panels.end(),
                                    [&](const OpenPanel& each) { return each.entry.id == id; });
    return found == panels.end() ? nullptr : &*found;
}

void Panes::draw(Layout& layout, const Rect& room) {
    drop_.reset();
    Layout* alone = paneOf(layout, enlarged_);
    if (!alone) enlarged_.clear();
    drawLayout(alone ? *alone : layout, room.inset(px(kSplitterWidth), 0));
    if (!dragged_.empty()) finishDrag(layout);
    if (!toClose_.empty()) removePanel(layout, std::exchange(toClose_, {}));
}

void Panes::drawLayout(Layout& layout, const Rect& room) {
    if (layout.isPane()) return drawPane(layout, room);
    float total = 0;
    for (const Layout& part : layout.parts) total += part.share;
    const float gaps = px(kSplitterWidth) * static_cast<float>(layout.parts.size() - 1);
    const float pixelsPerShare = std::max(along(room.size(), layout.stacked) - gaps, 1.0F) / total;
    Rect rest = room;
    const auto cut = [&](float size) { return layout.stacked ? rest.cutTop(size) : rest.cutLeft(size); };
    for (std::size_t i = 0; i + 1 < layout.parts.size(); ++i) {
        const IdScope id(static_cast<int>(i));
        drawLayout(layout.parts[i], cut(std::round(layout.parts[i].share * pixelsPerShare)));
        dragSplitter(layout.parts[i], layout.parts[i + 1], cut(px(kSplitterWidth)), layout.stacked,
                     pixelsPerShare);
    }
    const IdScope id("last");
    drawLayout(layout.parts.back(), rest);
}

void Panes::drawPane(Layout& pane, const Rect& room) {
    fillRect(room, color(Color::Panel), px(kPaneRounding));
    if (pane.tabs.empty()) {
        ImGui::SetCursorScreenPos(room.min);
        return emptyState(icon::kColumns, "No panels", "The View menu shows a panel, or resets the layout.");
    }
    Rect body = room;
    const bool hasOwnTabs = findPanel(panels_, pane.front)->entry.frame == PanelFrame::OwnTabs;
    if (pane.tabs.size() > 1 || !hasOwnTabs) drawTabs(pane, body.cutTop(px(kTabHeight)));
    if (body.width() >= px(kPadding) && body.height() >= px(kPadding))
        drawBody(*findPanel(panels_, pane.front), body);
    if (!dragged_.empty() && room.contains(ImGui::GetMousePos())) offerDrop(pane, room);
}

void Panes::drawTabs(Layout& pane, Rect strip) {
    fillRect(Rect(strip).cutBottom(px(1)), color(Color::Grid));
    const auto fullWidth = [&](const OpenPanel& open) {
        return textWidth(open.entry.title) + 2 * px(kTabPadding) + badgeWidth(open.panel->badge(context_));
    };
    // Where room is short, the last tabs shrink to their icons.
    strip.cutLeft(px(2));
    float spare = strip.width() - px(kTabIconWidth) * static_cast<float>(pane.tabs.size() - 1) -
                  fullWidth(*findPanel(panels_, pane.front));
    const std::string front = pane.front;
    for (const std::string& id : pane.tabs) {
        const OpenPanel& open = *findPanel(panels_, id);
        if (id != front) spare -= fullWidth(open) - px(kTabIconWidth);
        const bool withTitle = id == front || spare >= 0;
        const float width = std::min(withTitle ? fullWidth(open) : px(kTabIconWidth), strip.width());
        if (width >= px(kTabIconWidth)) drawTab(pane, open, strip.cutLeft(width), withTitle);
    }
    if (enlarged_.empty() || strip.width() < px(kTabHeight)) return;
    ImGui::SetCursorScreenPos(strip.cutRight(px(kTabHeight)).min + px(0, 2));
    if (iconButton(icon::kCompress, "Show all panes")) enlarged_.clear();
}

void Panes::drawTab(Layout& pane, const OpenPanel& open, const Rect& rect, bool withTitle) {
    const std::string id(open.entry.id);
    const Touch touch = touchArea(std::string(open.entry.title) + " tab", rect);
    if (ImGui::IsItemActivated()) context_.focusPanel(id);
    if (touch.hovered && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left))
        enlarged_ = enlarged_.empty() ? id : "";
    if (touch.held && ImGui::IsMouseDragging(ImGuiMouseButton_Left, px(12))) dragged_ = id;
    if (!withTitle) tooltip(open.entry.title);
    drawTabMenu(id);

    const bool inFront = id == pane.front;
    const Color ink = inFront || touch.hovered ? Color::Text : Color::TextDim;
    Rect content = rect.inset(px(kTabPadding), 0);
    if (inFront && (pane.tabs.size() > 1 || id == context_.focusedPanel())) {
        fillRect(Rect(content).cutBottom(px(2)),
                 color(id == context_.focusedPanel() ? Color::Accent : Color::TextFaint));
    }
    if (!withTitle) return drawText(rect, open.entry.icon, {ink, Font::Small, Align::Centre});
    if (const std::string badge = open.panel->badge(context_); !badge.empty()) {
        const Rect pill = content.cutRight(badgeWidth(badge) - px(4)).inset(0, px(6));
        fillRect(pill, color(Color::Pressed), px(8));
        drawText(pill, badge, {Color::Text, Font::Small, Align::Centre});
    }
    drawText(content, open.entry.title, {ink});
}

void Panes::drawTabMenu(const std::string& id) {
    const Popup menu = contextMenu(id);
    if (!menu) return;
    if (menuItem("Fill the window", {.icon = icon::kExpand, .checked = !enlarged_.empty()})) {
        enlarged_ = enlarged_.empty() ? id : "";
        context_.focusPanel(id);
    }
    if (menuItem("Close panel", {.icon = icon::kClose, .tip = "The View menu brings it back"})) toClose_ = id;
    commandMenuItem(context_, "view.reset_layout");
}

void Panes::drawBody(const OpenPanel& open, const Rect& room) {
    const bool padded = open.entry.frame == PanelFrame::Padded;
    ImGui::SetCursorScreenPos(room.min);
    if (beginRegion(std::string(open.entry.id).c_str(), room.size(), padded ? px(8, 8) : ImVec2(),
                    padded ? 0 : ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse)) {
        const bool clicked =
            ImGui::IsMouseClicked(ImGuiMouseButton_Left) || ImGui::IsMouseClicked(ImGuiMouseButton_Right);
        if (clicked && ImGui::IsWindowHovered(ImGuiHoveredFlags_ChildWindows |
                                              ImGuiHoveredFlags_AllowWhenBlockedByActiveItem)) {
            context_.focusPanel(open.entry.id);
        }
        nameRect(std::string(open.entry.title) + " panel", room);
        drawPanel_(open);
    }
    ImGui::EndChild();
}

void Panes::offerDrop(const Layout& pane, const Rect& room) {
    const auto other = std::find_if(pane.tabs.begin(), pane.tabs.end(),
                                    [&](const std::string& id) { return id != dragged_; });
    if (other == pane.tabs.end()) return;
    const ImVec2 inside = ImGui::GetMousePos() - room.min;
    const ImVec2 share(inside.x / room.width(), inside.y / room.height());
    Rect rest = room;
    drop_ = {*other, Dock::Tab, room};
    if (inside.y < px(kTabHeight)) return;
    if (share.x < kDropEdge) {
        drop_ = {*other, Dock::Left, rest.cutLeft(room.width() / 2)};
    } else if (share.x > 1 - kDropEdge) {
        drop_ = {*other, Dock::Right, rest.cutRight(room.width() / 2)};
    } else if (share.y < kDropEdge) {
        drop_ = {*other, Dock::Top, rest.cutTop(room.height() / 2)};
    } else if (share.y > 1 - kDropEdge) {
        drop_ = {*other, Dock::Bottom, rest.cutBottom(room.height() / 2)};
    }
}

void Panes::finishDrag(Layout& layout) {
    if (!ImGui::IsMouseDown(ImGuiMouseButton_Left)) {
        if (drop_) dockPanel(layout, dragged_, drop_->neighbour, drop_->where);
        dragged_.clear();
        return;
    }
    showTooltip(findPanel(panels_, dragged_)->entry.title);
    if (!drop_) return;
    ImDrawList& overlay = *ImGui::GetForegroundDrawList();
    overlay.AddRectFilled(drop_->preview.min, drop_->preview.max, color(Color::Selection), px(kPaneRounding));
    overlay.AddRect(drop_->preview.min, drop_->preview.max, color(Color::Accent), px(kPaneRounding), 0,
                    px(2));
}

}  // namespace trackside::ui
