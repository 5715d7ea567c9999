#include "core/base/files.h"

#include <fmt/core.h>

#include <filesystem>
#include <fstream>

#include "core/base/paths.h"
#include "core/base/system.h"

namespace trackside {

Result<Bytes> readFile(const std::string& path, std::size_t maxBytes) {
    std::error_code error;
    const std::filesystem::file_status status = std::filesystem::status(path, error);
    if (error) return errorAt({path}, "cannot read the file: " + error.message());
    if (!is_regular_file(status)) {
        return errorAt({path},
                       is_directory(status) ? "expected a file, but this is a folder" : "not a regular file");
    }
    const std::uintmax_t size = std::filesystem::file_size(path, error);
    if (!error && size > maxBytes) {
        return errorAt({path},
                       fmt::format("the file has {} bytes; the limit is {} MB", size, maxBytes >> 20));
    }
    Bytes bytes(error ? 0 : size);
    std::ifstream stream(path, std::ios::binary);
    if (!stream.read(reinterpret_cast<char*>(bytes.data()), static_cast<std::streamsize>(bytes.size()))) {
        return errorAt({path}, "cannot read the file: " + std::generic_category().message(errno));
    }
    return bytes;
}

Result<DecodedText> readTextFile(const std::string& path) {
    const Result<Bytes> bytes = readFile(path, kMaxTextFileBytes);
    if (!bytes) return bytes.error();
    return decodeText(*bytes, path);
}

Status writeFile(const std::string& path, ByteView bytes) {
    if (const std::error_code error = replaceFileContents(path, bytes)) {
        return errorAt({path}, "cannot write the file: " + error.message());
    }
    return Done{};
}

Status writeTextFile(const std::string& path, std::string_view text) {
    return writeFile(path, asBytes(text));
}

void SourceReader::setUnsaved(const std::string& path, std::string text) {
    unsaved_[absolutePath(path)] = std::move(text);
}

Result<std::string> SourceReader::read(const std::string& path) const {
    if (const auto found = unsaved_.find(absolutePath(path)); found != unsaved_.end()) {
        return withPlainSpaces(found->second);
    }
    Result<DecodedText> decoded = readTextFile(path);
    if (!decoded) return decoded.error();
    return withPlainSpaces(std::move(decoded->text));
}

}  // namespace trackside
