#pragma once

#include <string>
#include <vector>

#include "core/bank/debug_file.h"

// All the `.hdbg` files of one HIT file.
namespace trackside::bank {

struct NamedDebugFile {
    std::string path;
    DebugFile contents;
};

/// One for each source file of the program, the main one first.
std::vector<NamedDebugFile> makeDebugFiles(const Program& program, ByteView hitFile,
                                           const std::string& hitPath);

/// The main `.hdbg` beside a HIT file, if it is of these very bytes. Any other is reported.
std::optional<NamedDebugFile> findDebugFile(const std::string& hitPath, ByteView hitFile,
                                            const SourceReader& sources, Diagnostics& warnings);

/// Gives the program its names; and its sources and lines too, unless a source has changed, which is
/// reported.
void applyDebugFiles(Program& program, NamedDebugFile main, const SourceReader& sources,
                     Diagnostics& warnings);

/// Tells the side files that an earlier build wrote, and nobody has changed since, from a person's.
class BuildRecord {
public:
    /// Reads the `.hdbg` that has the stem of `path`, if there is one.
    BuildRecord(const std::string& path, const SourceReader& sources);

    bool wrote(const std::string& path) const;
    bool builtFrom(const std::string& source) const;
    /// All that it wrote, changed since or not, by relative name.
    const std::map<std::string, std::uint64_t>& files() const { return file_.written; }

    /// Of a text file as `SourceReader` gives it, or else of the bytes.
    static std::optional<std::uint64_t> hashOfFile(const std::string& path, const SourceReader& sources);

private:
    const SourceReader& sources_;
    std::string folder_;
    DebugFile file_;
};

}  // namespace trackside::bank
