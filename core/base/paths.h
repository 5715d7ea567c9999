#pragma once

#include <optional>
#include <string>
#include <string_view>

// Paths are UTF-8 strings throughout.
namespace trackside {

std::string fileName(const std::string& path);
std::string stemOf(const std::string& path);
/// In lower case, with its dot.
std::string extensionOf(const std::string& path);
/// Empty for a bare name.
std::string folderOf(const std::string& path);
std::string joinPath(const std::string& folder, const std::string& name);
std::string withExtension(const std::string& path, std::string_view extension);
std::string absolutePath(const std::string& path);
/// Absolute, with symbolic links followed.
std::string realPath(const std::string& path);
std::string relativePath(const std::string& path, const std::string& fromFolder);
/// As `relativePath`, but one that still leads there if either folder is reached through a symbolic link.
std::string pathToStore(const std::string& path, const std::string& fromFolder);
/// Whether two spellings name one file.
bool samePath(const std::string& a, const std::string& b);

/// Finds a path as Windows would: with either slash, in any letter case. An exact match wins.
std::optional<std::string> findIgnoringCase(const std::string& folder, std::string_view relative);
/// The file beside `path` that has its stem and this extension, in any letter case.
std::optional<std::string> findSideFile(const std::string& path, std::string_view extension);

}  // namespace trackside
