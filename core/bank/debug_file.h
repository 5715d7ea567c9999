#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/base/files.h"
#include "core/program/program.h"

// `.hdbg`: what ties a HIT file to one of its source files.
namespace trackside::bank {

struct DebugFile {
    struct NamedTrack {
        Id id = 0;
        std::int32_t line = 0;  ///< 0 if the source does not define it
        std::string name;
    };

    std::string source;  ///< relative to the `.hdbg`
    std::uint64_t sourceHash = 0;
    std::uint64_t codeHash = 0;  ///< of the whole HIT file
    std::vector<LineEntry> lines;
    std::vector<Label> labels;
    std::vector<NamedTrack> tracks;

    // Only in the file of the main source.
    std::optional<hit::Dialect> dialect;
    std::map<std::string, std::int32_t> constants;
    std::vector<std::string> parts;  ///< the names of the other sources' `.hdbg` files
    /// The side files that the build wrote, by relative name, with the hash of what it wrote.
    std::map<std::string, std::uint64_t> written;
};

std::string formatDebugFile(const DebugFile& file);

/// Reads the `.hdbg` files of one HIT file and the sources that they name, within limits that hold for all
/// together.
class DebugFileReader {
public:
    explicit DebugFileReader(const SourceReader& sources) : sources_(sources) {}

    Result<DebugFile> read(const std::string& path);
    Result<std::string> readText(const std::string& path);

private:
    const SourceReader& sources_;
    std::size_t bytes_ = 0;
    int lines_ = 0;
};

}  // namespace trackside::bank
