#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "core/project/open.h"

namespace trackside::app {

/// The files that make one program, and what the newest build of them gave.
struct Project {
    std::vector<std::string> paths;  ///< absolute, as `openProgram` gets them
    OpenOptions options;             ///< without `sources`
    /// Every file that a build has read or complained of, such as includes and side files.
    std::set<std::string> files;
    std::set<std::string> samples;

    std::uint64_t revision = 1;  ///< rises whenever a build might give something else
    std::uint64_t builtRevision = 0;
    Opened built;
    ProgramPtr lastLoaded;               ///< the breakpoints in its files count the lines of this version
    std::uint64_t builtTextVersion = 0;  ///< the newest document version that `built` has seen

    bool stale() const { return builtRevision != revision; }
    bool holds(const std::string& path) const { return files.contains(path); }
    bool isTune() const;
    /// Null unless the file is a source of the program.
    const SourceFile* sourceAt(const std::string& path) const;
    int errorCount() const;
    /// The source to show when the project is opened. Null if it has none, as a sample has not.
    const SourceFile* mainSource() const;
};

/// What a build gives. All of it is worked out on the build's thread.
struct Build {
    Opened opened;
    std::set<std::string> files;
    std::set<std::string> samples;
};

Build build(const std::vector<std::string>& paths, const OpenOptions& options);

/// What to build when this file is opened: for a side file the source or HIT file beside it, else itself.
std::string mainFileOf(const std::string& path);
/// Whether the path is a folder or an archive.
bool isCollection(const std::string& path);

}  // namespace trackside::app
