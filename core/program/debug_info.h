#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/diagnostic.h"

namespace trackside {

/// An index into `Program::code`.
using Address = std::uint32_t;

struct SourceFile {
    std::string path;
    std::string text;        ///< as it was when the code was built
    bool isListing = false;  ///< the disassembly of the HIT file at `path`, standing in for its source
};

/// Says where the code from `address` up to the next entry was written. Line 0 means nowhere.
struct LineEntry {
    Address address = 0;
    std::int32_t line = 0;
    std::uint16_t column = 0;
    std::uint16_t file = 0;
    bool startsLine =
        true;  ///< where steps and breakpoints stop; false for a row's later cells, and for data
};

struct Label {
    std::string name;
    Address address = 0;
    bool startsRoutine = false;  ///< a track's entry or the target of a call
};

struct DebugInfo {
    std::vector<SourceFile> files;
    std::vector<LineEntry> lines;                   ///< by rising address
    std::vector<Label> labels;                      ///< by rising address
    std::map<std::string, std::int32_t> constants;  ///< by lower-case name

    /// Null for code that has no line.
    const LineEntry* entryAt(Address address) const;
    bool startsLine(Address address) const;
    /// Its line is 0 for code that has none.
    Place placeOf(Address address) const;

    /// By path, or failing that by the end of the path in any letter case.
    std::optional<int> fileIndex(const std::string& path) const;
    /// The first instruction of the line, or of the next line below it that has code in the same routine.
    const LineEntry* entryForLine(int file, int line) const;

    /// In any letter case; an exact match wins.
    const Label* labelNamed(std::string_view name) const;
    /// The routine whose code holds the address.
    const Label* routineAt(Address address) const;
};

}  // namespace trackside
