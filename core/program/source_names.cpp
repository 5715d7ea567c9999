#include "core/program/source_names.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/base/paths.h"
#include "core/base/strings.h"

namespace trackside {
namespace {

bool endsInNames(std::string_view path, std::string_view tail) {
    if (tail.size() > path.size()) return false;
    const std::size_t start = path.size() - tail.size();
    return (start == 0 || path[start - 1] == '/') && equalsIgnoringCase(path.substr(start), tail);
}

}  // namespace

std::string shortName(const DebugInfo& debug, const std::string& path) {
    for (std::size_t slash = path.rfind('/'); slash != std::string::npos && slash > 0;
         slash = path.rfind('/', slash - 1)) {
        const std::string_view tail = std::string_view(path).substr(slash + 1);
        const auto fits = [tail](const SourceFile& file) { return endsInNames(file.path, tail); };
        if (std::ranges::count_if(debug.files, fits) <= 1) return std::string(tail);
    }
    return path;
}

Result<int> findSource(const DebugInfo& debug, const std::string& name) {
    const std::vector<SourceFile>& files = debug.files;
    auto found = std::ranges::find(files, name, &SourceFile::path);
    if (found == files.end())
        found =
            std::ranges::find_if(files, [&](const SourceFile& file) { return samePath(file.path, name); });
    if (found != files.end()) return static_cast<int>(found - files.begin());

    const auto fits = [&name](const SourceFile& file) { return endsInNames(file.path, name); };
    found = std::ranges::find_if(files, fits);
    if (found == files.end()) return failure(fmt::format("{} is not a source of this program", name));
    const auto other = std::find_if(found + 1, files.end(), fits);
    if (other == files.end()) return static_cast<int>(found - files.begin());
    return failure(fmt::format("{} may be {} or {}; name its folder too", name, shortName(debug, found->path),
                               shortName(debug, other->path)));
}

}  // namespace trackside
