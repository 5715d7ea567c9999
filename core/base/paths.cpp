#include "core/base/paths.h"

#include <filesystem>

#include "core/base/folder_index.h"
#include "core/base/scanning.h"
#include "core/base/strings.h"

namespace trackside {
namespace {

namespace fs = std::filesystem;

std::optional<fs::path> findEntry(const fs::path& folder, const std::string& name) {
    std::error_code error;
    if (fs::exists(folder / name, error)) return folder / name;
    const std::optional<std::string> spelling = FolderIndex::spellingIn(folder.string(), name);
    return spelling ? std::optional(folder / *spelling) : std::nullopt;
}

}  // namespace

std::string fileName(const std::string& path) {
    return fs::path(path).filename().string();
}

std::string stemOf(const std::string& path) {
    return fs::path(path).stem().string();
}

std::string extensionOf(const std::string& path) {
    return lowerCase(fs::path(path).extension().string());
}

std::string folderOf(const std::string& path) {
    return fs::path(path).parent_path().string();
}

std::string joinPath(const std::string& folder, const std::string& name) {
    return (fs::path(folder) / name).string();
}

std::string withExtension(const std::string& path, std::string_view extension) {
    return fs::path(path).replace_extension(extension).string();
}

std::string absolutePath(const std::string& path) {
    std::error_code error;
    return fs::absolute(path.empty() ? "." : path, error).lexically_normal().string();
}

std::string realPath(const std::string& path) {
    std::error_code error;
    const fs::path real = fs::weakly_canonical(fs::absolute(path.empty() ? "." : path, error), error);
    return error ? absolutePath(path) : real.string();
}

std::string relativePath(const std::string& path, const std::string& fromFolder) {
    return fs::path(absolutePath(path)).lexically_relative(absolutePath(fromFolder)).generic_string();
}

std::string pathToStore(const std::string& path, const std::string& fromFolder) {
    return relativePath(joinPath(realPath(folderOf(path)), fileName(path)), realPath(fromFolder));
}

bool samePath(const std::string& a, const std::string& b) {
    std::error_code error;
    return a == b || absolutePath(a) == absolutePath(b) || fs::equivalent(a, b, error);
}

std::optional<std::string> findIgnoringCase(const std::string& folder, std::string_view relative) {
    const std::string slashed = withForwardSlashes(relative);
    const std::vector<std::string_view> parts = split(slashed, '/');
    if (parts.size() > kMaxPathParts) return std::nullopt;
    std::optional<fs::path> found = fs::path(slashed.starts_with('/') ? "/" : folder);
    for (const std::string_view part : parts) {
        if (part.empty() || part == ".") continue;
        found = findEntry(*found, std::string(part));
        if (!found) return std::nullopt;
    }
    return found->string();
}

std::optional<std::string> findSideFile(const std::string& path, std::string_view extension) {
    const std::optional<fs::path> found = findEntry(folderOf(path), fileName(withExtension(path, extension)));
    return found ? std::optional(found->string()) : std::nullopt;
}

}  // namespace trackside
