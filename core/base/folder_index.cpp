#include "core/base/folder_index.h"

#include <filesystem>

#include "core/base/strings.h"

namespace trackside {
namespace {

thread_local FolderIndex* outermostIndex = nullptr;

}  // namespace

FolderIndex::FolderIndex() {
    if (outermostIndex == nullptr) outermostIndex = this;
}

FolderIndex::~FolderIndex() {
    if (outermostIndex == this) outermostIndex = nullptr;
}

std::optional<std::string> FolderIndex::spellingIn(const std::string& folder, const std::string& name) {
    const FolderIndex ifThereIsNone;
    const auto [listed, isNew] = outermostIndex->folders_.try_emplace(folder);
    Spellings& spellings = listed->second;
    if (isNew) {
        std::error_code error;
        for (std::filesystem::directory_iterator at(folder.empty() ? "." : folder, error), end;
             !error && at != end; at.increment(error)) {
            const std::string spelling = at->path().filename().string();
            std::string& least = spellings[lowerCase(spelling)];
            if (least.empty() || spelling < least) least = spelling;
        }
    }
    const auto found = spellings.find(lowerCase(name));
    return found != spellings.end() ? std::optional(found->second) : std::nullopt;
}

}  // namespace trackside
