#include "widgets/controls/menus.h"

#include <algorithm>
#include <cfloat>

#include "widgets/controls/frame.h"
#include "widgets/controls/imgui_version.h"
#include "widgets/controls/text.h"
#include "widgets/theme/icons.h"

namespace trackside::ui {
namespace {

constexpr float kMenuIconWidth = 28;
constexpr float kMaxMenuTextWidth = 460;

}  // namespace

Popup::Popup(std::string_view name, bool open, std::optional<ImVec2> corner) {
    ImGui::PushID(static_cast<int>(hashOf(asBytes(name))));
    if (open) ImGui::OpenPopup("popup");
    const ImVec2 screen = ImGui::GetIO().DisplaySize;
    // Too near the bottom, ImGui's own placing at the pointer does better.
    const bool isPlaced = corner && corner->y < screen.y * 0.6F && corner->x < screen.x - px(240);
    if (isPlaced) ImGui::SetNextWindowPos(*corner);
    ImGui::SetNextWindowSizeConstraints({px(140), 0},
                                        {FLT_MAX, screen.y - (isPlaced ? corner->y : 0) - px(8)});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, px(5, 5));
    visible_ = ImGui::BeginPopup("popup", ImGuiWindowFlags_NoMove);
    ImGui::PopStyleVar();
    if (!visible_) {
        ImGui::PopID();
        return;
    }
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, px(kGap, 0));
    if (escapePressed()) ImGui::CloseCurrentPopup();
}

Popup::~Popup() {
    if (!visible_) return;
    ImGui::PopStyleVar();
    ImGui::EndPopup();
    ImGui::PopID();
}

Popup contextMenu(std::string_view name) {
    return {name, ImGui::IsMouseReleased(ImGuiMouseButton_Right) &&
                      ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenBlockedByPopup)};
}

bool menuItem(std::string_view name, const MenuItemOptions& options) {
    const float keysWidth = options.keys.empty() ? 0 : textWidth(options.keys, Font::Small) + px(28);
    const float width =
        px(kMenuIconWidth) + std::min(textWidth(name), px(kMaxMenuTextWidth)) + keysWidth + px(kPadding);
    const float room = ImGui::IsWindowAppearing() ? 0 : ImGui::GetContentRegionAvail().x;
    const Touch touch = touchArea(name, ImVec2(std::max(width, room), px(kControlHeight + 1)));
    const float opacity = options.enabled ? 1 : 0.4F;
    if (touch.hovered && options.enabled) fillRect(touch.rect, color(Color::Selection), px(kRounding));
    Rect content = touch.rect;
    drawText(content.cutLeft(px(kMenuIconWidth)), options.checked ? icon::kCheck : options.icon,
             {color(options.checked ? Color::Accent : Color::TextDim, opacity), Font::Small, Align::Centre});
    content.cutRight(px(kPadding));
    drawText(content.cutRight(keysWidth), options.keys,
             {color(Color::TextDim, opacity), Font::Small, Align::Right});
    drawText(content, name, {color(Color::Text, opacity)});
    tooltip(options.tip);
    if (!touch.clicked || !options.enabled) return false;
    ImGui::CloseCurrentPopup();
    return true;
}

void menuSeparator() {
    const Rect room = freeRect();
    fillRect(Rect::at(room.min + px(0, 4), {room.width(), px(1)}), color(Color::Border));
    ImGui::Dummy(px(0, 9));
}

bool dropdown(std::string_view name, int& chosen, const std::vector<std::string>& items, float width,
              std::string_view tip) {
    const int before = chosen;
    const int count = static_cast<int>(items.size());
    ImGui::AlignTextToFramePadding();
    const Touch touch = touchArea(name, ImVec2(width, ImGui::GetFrameHeight()));
    fillRect(touch.rect, color(Color::Raised), px(kRounding));
    outlineRect(touch.rect, color(touch.hovered ? Color::TextFaint : Color::Border), px(kRounding));
    Rect content = touch.rect.inset(px(8), 0);
    drawText(content.cutRight(px(12)), icon::kCaretDown, {Color::TextDim, Font::Small, Align::Right});
    const bool known = chosen >= 0 && chosen < count;
    drawText(content, known ? std::string_view(items[chosen]) : name,
             {known ? Color::Text : Color::TextFaint});
    tooltip(name, tip);
    if (const Popup list{name, touch.clicked, ImVec2(touch.rect.min.x, touch.rect.max.y + px(2))}) {
        ImGui::Dummy({width - px(10), 0});
        for (int i = 0; i < count; ++i) {
            const IdScope id(i);
            if (menuItem(items[i], {.checked = i == before})) chosen = i;
        }
    }
    return chosen != before;
}

}  // namespace trackside::ui
