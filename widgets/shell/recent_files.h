#pragma once

#include <optional>
#include <string>
#include <vector>

namespace trackside::ui {

/// Call when the list is about to be shown, not in every frame: it looks at the disk.
void forgetMissingFiles(std::vector<std::string>& recentFiles);

/// A menu of the files' folders, which opens when `open` is true. Gives the one that was chosen.
std::optional<std::string> recentFolderMenu(const std::vector<std::string>& recentFiles, bool open);

}  // namespace trackside::ui
