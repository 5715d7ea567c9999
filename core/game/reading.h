#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "core/base/files.h"
#include "core/game/file_finder.h"

namespace trackside::game {

/// For all the side files, records and hit list entries (four bytes each) of one program.
constexpr std::size_t kMaxDefinitionBytes = std::size_t{32} << 20;
/// For the lines of all its side files, and its records.
constexpr std::size_t kMaxDefinitionLines = 200'000;
constexpr int kMaxWarningsPerFile = 200;

/// What the readers of a game's files share while one program is opened. Real installs have faults, so a
/// fault is a warning, and reading goes on.
class Reading {
public:
    Reading(const SourceReader& sources, std::string root, Diagnostics& diagnostics);

    FileFinder& finder() { return finder_; }
    Diagnostics& diagnostics() { return diagnostics_; }
    const std::string& root() const { return root_; }
    /// The loose files and archives that were read, in order.
    const std::vector<std::string>& filesRead() const { return filesRead_; }

    /// Past `kMaxWarningsPerFile`, it says once that there are more.
    void warn(Place place, std::string message);
    /// True the first time that it is given this key.
    bool isFirstMention(std::string key) { return mentioned_.insert(std::move(key)).second; }

    // These warn if they give nothing.
    std::optional<Bytes> bytes(const StoredFile& file);
    std::optional<std::string> text(const StoredFile& file);

    /// Whether the member's data starts with these four different letters. It reads and unpacks no more.
    bool startsWith(const StoredFile& member, std::string_view tag);

    /// Counts toward `kMaxDefinitionBytes`. False once a limit is passed, which is reported once.
    bool spend(std::size_t bytes, const std::string& file);
    /// The same for `kMaxDefinitionLines`.
    bool spendLines(std::size_t lines, const std::string& file);

private:
    /// Reports the limit, and gives false.
    bool exhaust(const std::string& file, std::string_view limit);
    std::optional<std::string> decodedText(const StoredFile& file);
    Result<Bytes> readMemberOrFile(const StoredFile& file);
    Status openArchive(const std::string& path);
    void noteRead(const std::string& path);

    const SourceReader& sources_;
    std::string root_;
    Diagnostics& diagnostics_;
    FileFinder finder_;
    std::optional<StoredReader> archive_;  ///< the one last read from
    std::size_t bytesSpent_ = 0;
    std::size_t linesSpent_ = 0;
    bool exhausted_ = false;
    std::unordered_map<std::string, int> warningCounts_;
    std::unordered_set<std::string> mentioned_;
    std::vector<std::string> filesRead_;
};

}  // namespace trackside::game
