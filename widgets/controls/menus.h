#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "widgets/theme/geometry.h"

namespace trackside::ui {

/// `if (const Popup menu{"name", wasClicked}) { if (menuItem(...)) ...; }`
class Popup {
public:
    /// Opens when `open` is true, at the pointer or at `corner`, and stays until it is used or left.
    Popup(std::string_view name, bool open, std::optional<ImVec2> corner = {});
    ~Popup();
    Popup(const Popup&) = delete;
    Popup& operator=(const Popup&) = delete;

    explicit operator bool() const { return visible_; }

private:
    bool visible_;
};

/// Opens on a right click on the last item.
Popup contextMenu(std::string_view name);

struct MenuItemOptions {
    std::string_view icon;
    std::string_view keys;
    std::string_view tip;
    bool enabled = true;
    bool checked = false;
};

bool menuItem(std::string_view name, const MenuItemOptions& options = {});
void menuSeparator();

/// Shows the chosen item, or the name if `chosen` is none of them.
bool dropdown(std::string_view name, int& chosen, const std::vector<std::string>& items, float width,
              std::string_view tip = {});

}  // namespace trackside::ui
