#include "core/game/file_finder.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include "core/base/paths.h"
#include "core/base/scanning.h"
#include "core/base/strings.h"

namespace trackside::game {
namespace {

/// An exact match wins; else the least, so that the answer does not depend on the order of the directory.
const FileFinder::Entry* entryNamed(const FileFinder::Folder& folder, std::string_view name, bool isFolder) {
    const FileFinder::Entry* best = nullptr;
    for (auto [at, end] = folder.entries.equal_range(lowerCase(name)); at != end; ++at) {
        const FileFinder::Entry& entry = at->second;
        if (entry.isFolder != isFolder) continue;
        if (entry.name == name) return &entry;
        if (best == nullptr || entry.name < best->name) best = &entry;
    }
    return best;
}

/// Both end in a slash. The root is its own parent.
std::string parentFolder(const std::string& path) {
    return path.size() < 2 ? path : path.substr(0, path.rfind('/', path.size() - 2) + 1);
}

/// Any ".." that is left stands at the front.
std::vector<std::string_view> pathParts(std::string_view path) {
    std::vector<std::string_view> parts;
    for (const std::string_view part : split(path, '/')) {
        if (part == ".." && !parts.empty() && parts.back() != "..") {
            parts.pop_back();
        } else if (!part.empty() && part != ".") {
            parts.push_back(part);
        }
    }
    return parts;
}

}  // namespace

FileFinder::Folder& FileFinder::folder(const std::string& path) {
    const std::string absolute = absolutePath(path);
    return listed(absolute.ends_with('/') ? absolute : absolute + '/');
}

FileFinder::Folder& FileFinder::listed(const std::string& path) {
    const auto [found, isNew] = folders_.try_emplace(path);
    Folder& made = found->second;
    if (!isNew) return made;
    made.path = path;
    made.lowerPath = lowerCase(path);
    std::error_code error;
    for (std::filesystem::directory_iterator at(path, error), end; !error && at != end; at.increment(error)) {
        std::error_code ignored;
        const std::string name = at->path().filename().string();
        made.entries.emplace(lowerCase(name), Entry{name, at->is_directory(ignored)});
    }
    return made;
}

void FileFinder::addWithParents(std::vector<Folder*>& folders, const std::string& path) {
    for (Folder* next = &folder(path); std::ranges::find(folders, next) == folders.end();
         next = &listed(parentFolder(next->path))) {
        folders.push_back(next);
    }
}

std::optional<StoredFile> FileFinder::find(std::span<Folder* const> folders, std::string_view path) {
    const std::string slashed = withForwardSlashes(path);
    const std::vector<std::string_view> parts = pathParts(slashed);
    if (parts.empty() || parts.size() > kMaxPathParts) return std::nullopt;
    // An absolute path is found too: the last of the parents is the root.
    for (const auto search : {&FileFinder::findLoose, &FileFinder::findMember}) {
        for (Folder* from : folders) {
            std::span<const std::string_view> rest = parts;
            for (; rest.size() > 1 && rest.front() == ".."; rest = rest.subspan(1)) {
                if (from->path != "/") from = &listed(parentFolder(from->path));
            }
            if (std::optional<StoredFile> found = (this->*search)(*from, rest)) return found;
        }
    }
    return std::nullopt;
}

std::optional<StoredFile> FileFinder::findIn(const Folder& folder, std::string_view name) const {
    if (const Entry* entry = entryNamed(folder, name, false)) return StoredFile{folder.path + entry->name};
    const auto found = members_.find(folder.lowerPath + lowerCase(name));
    return found != members_.end() ? std::optional(*found->second) : std::nullopt;
}

std::optional<StoredFile> FileFinder::findLoose(Folder& from, std::span<const std::string_view> parts) {
    const Folder* at = &from;
    for (const std::string_view part : parts.first(parts.size() - 1)) {
        const Entry* entry = entryNamed(*at, part, true);
        if (entry == nullptr) return std::nullopt;
        at = &listed(at->path + entry->name + '/');
    }
    const Entry* entry = entryNamed(*at, parts.back(), false);
    return entry != nullptr ? std::optional(StoredFile{at->path + entry->name}) : std::nullopt;
}

std::optional<StoredFile> FileFinder::findMember(Folder& from, std::span<const std::string_view> parts) {
    readArchivesOf(from);
    Folder* at = &from;
    for (const std::string_view part : parts.first(parts.size() - 1)) {
        const Entry* entry = entryNamed(*at, part, true);
        if (entry == nullptr) break;
        at = &listed(at->path + entry->name + '/');
        readArchivesOf(*at);
    }
    if (members_.empty()) return std::nullopt;
    std::string wanted = from.lowerPath;
    for (const std::string_view part : parts) wanted.append(lowerCase(part)) += '/';
    wanted.pop_back();
    const auto found = members_.find(wanted);
    return found != members_.end() ? std::optional(*found->second) : std::nullopt;
}

void FileFinder::readArchivesOf(Folder& folder) {
    if (std::exchange(folder.archivesRead, true)) return;
    for (const auto& [lowerName, entry] : folder.entries) {
        if (!entry.isFolder && lowerName.ends_with(".far"))
            farArchive(folder.path + entry.name, Severity::Warning);
    }
}

const Archive* FileFinder::farArchive(const std::string& path, Severity ifUnreadable) {
    const auto [found, isNew] = archives_.try_emplace(absolutePath(path));
    std::optional<Archive>& kept = found->second;
    if (!isNew) return kept ? &*kept : nullptr;
    Result<Archive> read = memberCount_ > kMaxArchiveMembers ? Archive() : readArchive(path);
    if (read && read->kind != ArchiveKind::Far)
        read = errorAt(byteOffset(path, 0), "expected a FAR archive, but this is DBPF");
    if (read && (memberCount_ += read->members.size()) > kMaxArchiveMembers) {
        read = errorAt({path}, fmt::format("with this one the FAR archives pass the limit of {} members",
                                           kMaxArchiveMembers));
    }
    if (!read) {
        diagnostics_.push_back({ifUnreadable, read.error().place, read.error().message});
        return nullptr;
    }
    kept = std::move(*read);
    append(diagnostics_, kept->warnings);
    const std::string folderPath = lowerCase(found->first.substr(0, found->first.rfind('/') + 1));
    for (const ArchiveMember& member : kept->members) {
        members_.emplace(folderPath + lowerCase(member.file.member), &member.file);
    }
    return &*kept;
}

std::string apparentPath(const StoredFile& file) {
    if (file.member.empty()) return file.path;
    return file.path.substr(0, file.path.rfind('/') + 1) + file.member;
}

}  // namespace trackside::game
