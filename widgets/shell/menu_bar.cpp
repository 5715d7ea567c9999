#include "widgets/shell/menu_bar.h"

#include <algorithm>
#include <array>
#include <map>

#include "core/base/paths.h"
#include "core/base/strings.h"
#include "widgets/controls/frame.h"
#include "widgets/controls/menus.h"
#include "widgets/shell/context.h"
#include "widgets/shell/recent_files.h"
#include "widgets/theme/icons.h"

namespace trackside::ui {
namespace {

constexpr std::array kMenus{Menu::File, Menu::Edit, Menu::Go, Menu::Run, Menu::View, Menu::Help};
constexpr float kMenuTitlePadding = 8;
constexpr float kMenuRowHeight = kControlHeight + 1;
constexpr float kMenuRuleHeight = 9;
constexpr float kTwoMenuColumnsWidth = 640;

Chord chordOf(Menu menu) {
    return {keyOf(nameOf(menu).front()), kAlt};
}

std::string titleOf(Menu menu) {
    return std::string(nameOf(menu)) + " menu";
}

void drawMenuTitle(Menu menu, const Rect& rect) {
    drawText(rect, nameOf(menu), {Color::Text, Font::Body, Align::Centre});
    if (!ImGui::GetIO().KeyAlt) return;
    Rect underInitial = rect.inset(px(kMenuTitlePadding), px(3)).cutBottom(px(1));
    fillRect(underInitial.cutLeft(textWidth(nameOf(menu).substr(0, 1))), color(Color::Text));
}

}  // namespace

void MenuBar::addCommands(Commands& commands) {
    for (const Menu menu : kMenus) {
        commands.add({.id = "menu." + lowerCase(nameOf(menu)),
                      .title = titleOf(menu),
                      .keys = {chordOf(menu)},
                      .help = "The arrow keys or a letter choose in it, and Enter runs the choice",
                      .run = [this, menu](Context&) { openByKey(menu); }});
    }
}

void MenuBar::openByKey(Menu menu) {
    askedFor_ = menu;
    requestFrame();
}

void MenuBar::draw(Context& context, Rect& bar) {
    if (context.showsDialog()) askedFor_.reset();
    for (const Menu menu : kMenus)
        drawMenu(context, menu, bar.cutLeft(textWidth(nameOf(menu)) + 2 * px(kMenuTitlePadding)));
}

void MenuBar::drawMenu(Context& context, Menu menu, const Rect& rect) {
    const Touch touch = touchArea(titleOf(menu), rect);
    const bool anyIsOpen = ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup) && !context.showsDialog();
    const bool entered = rect.contains(ImGui::GetMousePos()) &&
                         !rect.contains(ImGui::GetMousePos() - ImGui::GetIO().MouseDelta);
    const bool byKey = askedFor_ == menu;
    const bool opens = byKey || touch.clicked || (anyIsOpen && entered);
    if (opens) {
        askedFor_.reset();
        cursor_.reset(byKey);
        if (menu == Menu::File) forgetMissingFiles(context.preferences().recentFiles);
    }
    bool isOpen = false;
    if (const Popup popup{nameOf(menu), opens, ImVec2(rect.min.x, rect.max.y + px(2))}) {
        isOpen = true;
        drawGroups(groupsOf(context, menu), ImGui::GetIO().DisplaySize - rect.max - px(0, kPadding));
        cursor_.followKeys(context);
        if (!opens) switchByKeys(context, menu);
    }
    if (isOpen || touch.hovered) fillRect(rect, color(isOpen ? Color::Pressed : Color::Hover), px(kRounding));
    drawMenuTitle(menu, rect);
}

std::vector<MenuBar::Group> MenuBar::groupsOf(Context& context, Menu menu) {
    std::map<int, std::vector<const Command*>> byGroup;
    for (const Command* command : context.commands().inMenu(menu)) byGroup[command->group].push_back(command);
    std::vector<Group> groups;
    for (const auto& entry : byGroup)
        groups.push_back({entry.second.size(),
                          [this, &context, commands = entry.second] { drawCommands(context, commands); }});

    const std::size_t recent = context.preferences().recentFiles.size();
    if (menu == Menu::File && recent > 0)
        groups.push_back({recent, [this, &context] { drawRecentFiles(context); }});
    if (menu != Menu::View) return groups;
    std::vector<const Command*> panels;
    for (const Command& command : context.commands().all()) {
        if (command.id.starts_with(kShowPanelPrefix)) panels.push_back(&command);
    }
    groups.push_back({(panels.size() + 1) / 2, [this, &context, panels] { drawPanelList(context, panels); }});
    return groups;
}

void MenuBar::drawGroups(std::span<const Group> groups, ImVec2 room) {
    const auto heightOf = [](const Group& group) {
        return static_cast<float>(group.rows) * px(kMenuRowHeight) + px(kMenuRuleHeight);
    };
    const auto drawColumn = [](std::span<const Group> column) {
        for (const Group& group : column) {
            if (&group != &column.front()) menuSeparator();
            group.draw();
        }
    };
    float height = 0;
    for (const Group& group : groups) height += heightOf(group);
    if (groups.size() < 2 || height <= room.y || room.x < px(kTwoMenuColumnsWidth)) return drawColumn(groups);

    std::size_t onLeft = 0;
    for (float left = 0; left + heightOf(groups[onLeft]) / 2 < height / 2;)
        left += heightOf(groups[onLeft++]);
    ImGui::PushStyleVar(ImGuiStyleVar_CellPadding, px(kGap, 0));
    if (ImGui::BeginTable("columns", 2, ImGuiTableFlags_SizingFixedFit | ImGuiTableFlags_BordersInnerV)) {
        for (const std::span<const Group> column : {groups.first(onLeft), groups.subspan(onLeft)}) {
            ImGui::TableNextColumn();
            drawColumn(column);
        }
        ImGui::EndTable();
    }
    ImGui::PopStyleVar();
}

void MenuBar::drawCommands(Context& context, const std::vector<const Command*>& commands) {
    for (const Command* command : commands) {
        commandMenuItem(context, command->id);
        if (cursor_.choosesItem(context, command->title, command->isEnabled(context)))
            context.run(command->id);
    }
}

void MenuBar::drawRecentFiles(Context& context) {
    for (const std::string& path : context.preferences().recentFiles) {
        const IdScope id(path);
        const std::string name = fileName(path);
        const std::string folder = ellipsised(fileName(folderOf(path)), px(120), Font::Small);
        const bool clicked = menuItem(name, {.icon = icon::kHistory, .keys = folder, .tip = path});
        if (cursor_.choosesItem(context, name) || clicked)
            context.post([&context, path] { context.open(path); });
    }
}

void MenuBar::drawPanelList(Context& context, const std::vector<const Command*>& panels) {
    ImGui::PushStyleVar(ImGuiStyleVar_CellPadding, ImVec2());
    if (ImGui::BeginTable("panels", 2, ImGuiTableFlags_SizingFixedSame | ImGuiTableFlags_NoHostExtendX)) {
        for (std::size_t i = 0; i < panels.size(); ++i) {
            if (i % ((panels.size() + 1) / 2) == 0) ImGui::TableNextColumn();
            const std::string title = panels[i]->title.substr(panels[i]->title.find(' ') + 1);
            const bool clicked = menuItem(title, {.icon = panels[i]->icon});
            if (cursor_.choosesItem(context, title) || clicked) context.run(panels[i]->id);
        }
        ImGui::EndTable();
    }
    ImGui::PopStyleVar();
}

void MenuBar::switchByKeys(const Context& context, Menu open) {
    const auto count = std::ssize(kMenus);
    const auto index = std::find(kMenus.begin(), kMenus.end(), open) - kMenus.begin();
    if (context.pressed({Key::Left})) openByKey(kMenus[(index + count - 1) % count]);
    if (context.pressed({Key::Right})) openByKey(kMenus[(index + 1) % count]);
    // Commands get no keys while a menu is open.
    for (const Menu menu : kMenus) {
        if (context.pressed(chordOf(menu))) openByKey(menu);
    }
}

}  // namespace trackside::ui
