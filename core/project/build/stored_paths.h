#pragma once

#include <string>
#include <unordered_map>

namespace trackside::build {

/// `pathToStore` for many files, looking at each of their folders once.
class StoredPaths {
public:
    explicit StoredPaths(const std::string& fromFolder);

    std::string to(const std::string& path);

private:
    std::string from_;
    std::unordered_map<std::string, std::string> ways_;  ///< by folder; each is empty or ends in a slash
};

}  // namespace trackside::build
