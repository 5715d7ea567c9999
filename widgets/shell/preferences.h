#pragma once

#include <map>
#include <string>
#include <vector>

#include "widgets/shell/layout.h"
#include "widgets/theme/theme.h"

namespace trackside::ui {

constexpr int kMinZoom = 50;
constexpr int kMaxZoom = 300;
constexpr std::size_t kMaxRecentFiles = 10;

/// What the window keeps from one run to the next.
struct Preferences {
    Theme theme = Theme::Dark;
    int zoom = 100;  ///< percent, on top of the monitor's scale
    bool showsWelcome = true;
    std::string workspace = "Debug";
    std::map<std::string, Layout> layouts;  ///< by workspace
    std::vector<std::string> recentFiles;   ///< the newest first
    std::map<std::string, std::string> remembered;

    bool operator==(const Preferences&) const = default;
};

}  // namespace trackside::ui
