#include "widgets/shell/top_bar.h"

#include <algorithm>

#include "core/base/paths.h"
#include "widgets/controls/frame.h"
#include "widgets/controls/menus.h"
#include "widgets/shell/context.h"
#include "widgets/theme/icons.h"

namespace trackside::ui {
namespace {

constexpr float kTopBarHeight = 38;

void drawRecentFiles(Context& context) {
    const std::vector<std::string>& recent = context.preferences().recentFiles;
    if (recent.empty()) return;
    menuSeparator();
    for (const std::string& path : recent) {
        const IdScope id(path);
        const std::string folder = ellipsised(fileName(folderOf(path)), px(120), Font::Small);
        if (menuItem(fileName(path), {.icon = icon::kHistory, .keys = folder, .tip = path})) {
            context.post([&context, path] { context.open(path); });
        }
    }
}

void drawPanelList(Context& context) {
    menuSeparator();
    if (!ImGui::BeginTable("panels", 2, ImGuiTableFlags_SizingFixedSame)) return;
    ImGui::PushStyleVar(ImGuiStyleVar_CellPadding, ImVec2());
    for (const Command& command : context.commands().all()) {
        if (!command.id.starts_with(kShowPanelPrefix)) continue;
        ImGui::TableNextColumn();
        if (menuItem(command.title.substr(command.title.find(' ') + 1), {.icon = command.icon})) context.run(command.id);
    }
    ImGui::PopStyleVar();
    ImGui::EndTable();
}

void drawMenu(Context& context, Menu menu, const Rect& rect) {
    const Touch touch = touchArea(std::string(nameOf(menu)) + " menu", rect);
    const bool anyIsOpen = ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup) && !context.showsDialog();
    const bool entered = rect.contains(ImGui::GetMousePos()) && !rect.contains(ImGui::GetMousePos() - ImGui::GetIO().MouseDelta);
    bool isOpen = false;
    if (const Popup popup{nameOf(menu), touch.clicked || (anyIsOpen && entered), ImVec2(rect.min.x, rect.max.y + px(2))}) {
        isOpen = true;
        const Command* previous = nullptr;
        for (const Command* command : context.commands().inMenu(menu)) {
            if (previous && previous->group != command->group) menuSeparator();
            commandMenuItem(context, command->id);
            previous = command;
        }
        if (menu == Menu::File) drawRecentFiles(context);
        if (menu == Menu::View) drawPanelList(context);
    }
    if (isOpen || touch.hovered) fillRect(rect, color(isOpen ? Color::Pressed : Color::Hover), px(kRounding));
    drawText(rect, nameOf(menu), {Color::Text, Font::Body, Align::Centre});
}

void drawWorkspaceSwitch(Context& context, std::span<const Workspace> workspaces, Rect& bar) {
    std::vector<Segment> segments;
    int chosen = 0;
    for (const Workspace& workspace : workspaces) {
        if (workspace.name == context.preferences().workspace) chosen = static_cast<int>(segments.size());
        segments.push_back({workspace.name, workspace.purpose});
    }
    if (bar.width() < segmentedWidth(segments)) return;
    ImGui::SetCursorScreenPos(bar.cutRight(segmentedWidth(segments)).min);
    if (segmented("Workspace", chosen, segments)) context.run("view.workspace." + workspaces[chosen].name);
}

}  // namespace

void drawTopBar(Context& context, std::span<const Workspace> workspaces, Rect& room) {
    Rect bar = room.cutTop(px(kTopBarHeight));
    bar = bar.inset(px(kGap), std::floor((bar.height() - ImGui::GetFrameHeight()) / 2));
    for (const Menu menu : {Menu::File, Menu::Edit, Menu::Go, Menu::Run, Menu::View, Menu::Help}) {
        if (!context.commands().inMenu(menu).empty()) drawMenu(context, menu, bar.cutLeft(textWidth(nameOf(menu)) + 2 * px(8)));
    }
    drawWorkspaceSwitch(context, workspaces, bar);
}

}  // namespace trackside::ui
