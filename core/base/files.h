#pragma once

#include <map>
#include <string>
#include <string_view>

#include "core/base/bytes.h"
#include "core/base/result.h"
#include "core/base/text_encoding.h"

namespace trackside {

constexpr std::size_t kMaxTextFileBytes = std::size_t{64} << 20;
constexpr std::size_t kMaxBinaryFileBytes = std::size_t{256} << 20;

/// Reads a regular file whole, or says why not.
Result<Bytes> readFile(const std::string& path, std::size_t maxBytes = kMaxBinaryFileBytes);
/// The text exactly as an editor shows it. Parsers use `SourceReader`.
Result<DecodedText> readTextFile(const std::string& path);

/// Replaces the file in one step, through any symbolic link and keeping its permissions.
/// On failure the old file is untouched.
Status writeFile(const std::string& path, ByteView bytes);
Status writeTextFile(const std::string& path, std::string_view text);

/// Where every parser gets its text: from the editor if the file has unsaved edits, else from disk.
class SourceReader {
public:
    void setUnsaved(const std::string& path, std::string text);

    /// UTF-8, with `\n` line ends and plain spaces, however the file was saved.
    Result<std::string> read(const std::string& path) const;

private:
    std::map<std::string, std::string> unsaved_;
};

}  // namespace trackside
