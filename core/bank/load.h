#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/assembler/assembler.h"
#include "core/base/files.h"
#include "core/base/ini.h"
#include "core/program/program.h"

namespace trackside::bank {

struct LoadOptions {
    std::optional<hit::Dialect> dialect;  ///< detected if not given
    const SourceReader& sources;
};

/// A sample or wave file that an `.ini` names.
struct NamedPath {
    std::string_view field;  ///< a view into the text of its `IniFile`
    std::string path;        ///< where it is, or was sought
};

/// One source or HIT file with its `.ini` and `.hdbg`, before a game's side files are added.
struct Bank {
    Program program;  ///< one module, at address 0
    /// The set's HOT, HSM and EVT files have this path's folder and stem.
    std::string setPath;
    /// False if the only such files are what a build of this source wrote.
    bool readsSet = true;
    /// The code was assembled just now, so addresses and label IDs in the side files are out of date.
    bool fromSource = false;
    /// HOT lines that the source itself holds. They count after those of the set's HOT file.
    std::vector<IniFile> hotLines;

    // What writing the bank out again needs.
    Bytes file;                     ///< the HIT file that a source assembles to
    std::vector<IniFile> iniFiles;  ///< the `.ini`, then the source's `list` lines
    std::vector<NamedPath> paths;
    std::vector<assembler::NumberedLabel> numberedLabels;
};

/// Assembles a source. Empty if there are errors.
std::optional<Bank> loadSource(const std::string& path, const LoadOptions& options, Diagnostics& diagnostics);

/// Reads the bytes of a HIT file, whose side files lie beside `path`. Empty if there are errors.
std::optional<Bank> loadHit(const std::string& path, ByteView bytes, const LoadOptions& options,
                            Diagnostics& diagnostics);

/// The HOT file of the set's stem, if there is one that can be read.
std::optional<IniFile> readHotOfSet(const std::string& setPath, const SourceReader& sources);

/// Every definition and reference in a source, its includes and its `.ini`, even if it has errors.
assembler::SymbolIndex indexSource(const std::string& path, const LoadOptions& options);

}  // namespace trackside::bank
