#pragma once

#include <optional>
#include <string>
#include <unordered_map>

namespace trackside {

/// While one lives, its thread lists each folder only once, and finds a newer file only by its exact name.
/// Without it, seeking the side files of many files takes quadratic time in a large folder.
class FolderIndex {
public:
    FolderIndex();
    FolderIndex(const FolderIndex&) = delete;
    FolderIndex& operator=(const FolderIndex&) = delete;
    ~FolderIndex();

    /// The name as the folder spells it. Of several the least, so that the order of the directory does not
    /// matter.
    static std::optional<std::string> spellingIn(const std::string& folder, const std::string& name);

private:
    using Spellings = std::unordered_map<std::string, std::string>;  ///< by lower-case name

    std::unordered_map<std::string, Spellings> folders_;
};

}  // namespace trackside
