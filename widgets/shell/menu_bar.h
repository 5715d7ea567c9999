#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "widgets/shell/commands.h"
#include "widgets/shell/menu_cursor.h"
#include "widgets/theme/geometry.h"

namespace trackside::ui {

/// Commands whose IDs begin so are listed as the View menu's panels.
constexpr std::string_view kShowPanelPrefix = "view.panel.";

/// The menus of commands, for the pointer and the keyboard alike.
class MenuBar {
public:
    /// Alt and a menu's first letter open it. The bar must outlast the commands.
    void addCommands(Commands& commands);
    /// Takes its room off the left.
    void draw(Context& context, Rect& bar);

private:
    /// The items between two rules.
    struct Group {
        std::size_t rows = 0;
        std::function<void()> draw;
    };

    void drawMenu(Context& context, Menu menu, const Rect& rect);
    std::vector<Group> groupsOf(Context& context, Menu menu);
    /// In two columns, if the window is too low for one and wide enough.
    static void drawGroups(std::span<const Group> groups, ImVec2 room);
    void drawCommands(Context& context, const std::vector<const Command*>& commands);
    void drawRecentFiles(Context& context);
    void drawPanelList(Context& context, const std::vector<const Command*>& panels);
    void switchByKeys(const Context& context, Menu open);
    void openByKey(Menu menu);

    MenuCursor cursor_;
    std::optional<Menu> askedFor_;
};

}  // namespace trackside::ui
