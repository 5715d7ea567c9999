#pragma once

#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "core/archive/archive.h"

namespace trackside::game {

/// Finds files as the games do: with either slash, in any letter case, and with the members of a FAR archive
/// lying in the archive's folder. It lists each folder and archive once, so a search makes no system call.
class FileFinder {
public:
    struct Entry {
        std::string name;
        bool isFolder = false;
    };

    struct Folder {
        std::string path;  ///< absolute, ending in a slash
        std::string lowerPath;
        std::multimap<std::string, Entry, std::less<>> entries;  ///< by lower-case name
        bool archivesRead = false;
    };

    /// Faults of archives go to `diagnostics`.
    explicit FileFinder(Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

    /// It is empty if there is no such folder.
    Folder& folder(const std::string& path);
    /// Appends the folder and each of its parents, nearest first.
    void addWithParents(std::vector<Folder*>& folders, const std::string& path);

    /// Tries the path from each folder in turn. Any loose file wins over any member.
    std::optional<StoredFile> find(std::span<Folder* const> folders, std::string_view path);
    /// A loose file of the folder, or a member of an archive that has been read already.
    std::optional<StoredFile> findIn(const Folder& folder, std::string_view name) const;

    /// Null if it cannot be read, which is reported once. Its members can be found from then on.
    const Archive* farArchive(const std::string& path, Severity ifUnreadable);

private:
    Folder& listed(const std::string& path);
    std::optional<StoredFile> findLoose(Folder& from, std::span<const std::string_view> parts);
    std::optional<StoredFile> findMember(Folder& from, std::span<const std::string_view> parts);
    void readArchivesOf(Folder& folder);

    Diagnostics& diagnostics_;
    std::unordered_map<std::string, Folder> folders_;
    std::unordered_map<std::string, std::optional<Archive>> archives_;
    std::size_t memberCount_ = 0;
    std::unordered_map<std::string, const StoredFile*> members_;  ///< by lower-case path, as if loose
};

/// Where a file seems to lie: a FAR member in its archive's folder.
std::string apparentPath(const StoredFile& file);

}  // namespace trackside::game
