#pragma once

#include <optional>
#include <string>
#include <vector>

// The parts of the file picker that read and show a folder.
namespace trackside::ui {

class Table;

struct FolderEntry {
    std::string name;
    bool isFolder = false;
    std::string path;
};

struct FolderListing {
    std::string folder;
    std::vector<FolderEntry> entries;  ///< folders first, then by name in any letter case
    std::string problem;
};

FolderListing listFolder(const std::string& folder);

/// Fills a row of four cells: icon, name, size and age.
void drawFolderEntry(Table& table, const FolderEntry& entry);
/// As many of the path's last parts as fit the line. Gives the folder that was clicked.
std::optional<std::string> breadcrumbs(const std::string& folder);

}  // namespace trackside::ui
