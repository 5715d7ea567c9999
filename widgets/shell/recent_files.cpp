#include "widgets/shell/recent_files.h"

#include <filesystem>
#include <set>

#include "core/base/paths.h"
#include "widgets/controls/menus.h"
#include "widgets/theme/icons.h"

namespace trackside::ui {

void forgetMissingFiles(std::vector<std::string>& recentFiles) {
    std::erase_if(recentFiles, [](const std::string& path) {
        std::error_code ignored;
        return !std::filesystem::exists(path, ignored);
    });
}

std::optional<std::string> recentFolderMenu(const std::vector<std::string>& recentFiles, bool open) {
    std::optional<std::string> chosen;
    if (const Popup menu{"recent folders", open}) {
        std::set<std::string> listed;
        for (const std::string& path : recentFiles) {
            const std::string folder = folderOf(path);
            if (listed.insert(folder).second && menuItem(folder, {.icon = icon::kFolder})) chosen = folder;
        }
    }
    return chosen;
}

}  // namespace trackside::ui
