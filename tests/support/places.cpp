#include "tests/support/places.h"

#include <cstdlib>
#include <filesystem>
#include <fstream>

#include "core/base/files.h"
#include "core/base/paths.h"

namespace trackside::test {

std::string projectPath(const std::string& relative) {
    return joinPath(TRACKSIDE_SOURCE_DIR, relative);
}

std::string builtProgram(const std::string& name) {
    return joinPath(TRACKSIDE_BINARY_DIR, name);
}

std::string corpusPath(const std::string& relative) {
    return absolutePath(joinPath(projectPath("../shared/corpus"), relative));
}

bool corpusPresent() {
    return std::filesystem::is_directory(corpusPath("ct"));
}

bool runningInCi() {
    return std::getenv("CI") != nullptr;
}

TempFolder::TempFolder() : root_((std::filesystem::temp_directory_path() / "trackside-XXXXXX").string()) {
    if (mkdtemp(root_.data()) == nullptr) ADD_FAILURE() << "cannot make " << root_;
}

TempFolder::~TempFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(root_, ignored);
}

std::string TempFolder::path(const std::string& relative) const {
    return relative.empty() ? root_ : joinPath(root_, relative);
}

std::string TempFolder::write(const std::string& relative, std::string_view contents) const {
    std::filesystem::create_directories(folderOf(path(relative)));
    std::ofstream(path(relative), std::ios::binary) << contents;
    return path(relative);
}

std::string contentsOf(const std::string& path) {
    const Result<Bytes> bytes = readFile(path);
    if (!bytes) ADD_FAILURE() << toString(bytes.error());
    return bytes ? std::string(asText(*bytes)) : std::string();
}

}  // namespace trackside::test
