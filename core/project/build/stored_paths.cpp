#include "core/project/build/stored_paths.h"

#include "core/base/paths.h"

namespace trackside::build {

StoredPaths::StoredPaths(const std::string& fromFolder) : from_(realPath(fromFolder)) {}

std::string StoredPaths::to(const std::string& path) {
    const std::size_t nameAt = path.rfind('/') + 1;
    const auto [known, isNew] = ways_.try_emplace(path.substr(0, nameAt));
    std::string& way = known->second;
    if (isNew) {
        way = relativePath(realPath(known->first), from_);
        if (!way.ends_with('/')) way += '/';
        if (way == "./") way.clear();
    }
    return way + path.substr(nameAt);
}

}  // namespace trackside::build
