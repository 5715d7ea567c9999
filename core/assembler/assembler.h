#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "core/assembler/symbols.h"
#include "core/base/files.h"
#include "core/base/ini.h"
#include "core/program/program.h"

namespace trackside::assembler {

/// A file as a directive names it.
struct NamedFile {
    std::string name;
    Place namedAt;
};

/// What a source says about its side files.
struct SideDirectives {
    std::optional<NamedFile> iniFile;
    std::optional<NamedFile> symbolFile;
    std::vector<IniFile> lists;  ///< the `list` lines, a file for each source that has any
};

/// Gives the tracks, patches and hit lists that the side files name. Called once all source has been read.
using SideNames = std::function<SymbolIndex(hit::Dialect, const SideDirectives&)>;

struct Options {
    std::optional<hit::Dialect> dialect;  ///< overrides the source's own
    SideNames sideNames;
    bool findReferences = false;
};

/// A label with the ID by which the games' side files know it.
struct NumberedLabel {
    std::string name;
    std::uint32_t id = 0;
    Address address = 0;
};

struct Assembly {
    hit::Dialect dialect = hit::Dialect::Design;
    Bytes file;  ///< the HIT file; empty if there are errors
    DebugInfo debug;
    std::vector<Track> tracks;                  ///< of the `track` lines
    std::vector<NumberedLabel> numberedLabels;  ///< only for a game
    SymbolIndex symbols;                        ///< only with `findReferences`
    Diagnostics diagnostics;
};

Assembly assemble(const std::string& path, const SourceReader& sources, const Options& options = {});

}  // namespace trackside::assembler
