#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/base/bytes.h"
#include "core/base/result.h"
#include "core/hit/dialect.h"

// The two kinds of HIT file: `.HIT` of the design dialect, and the games' `HIT!`.
namespace trackside::hit {

constexpr std::size_t kMaxHitFileBytes = std::size_t{2} << 20;
constexpr std::uint32_t kGameHeaderSize = 16;
constexpr std::string_view kEntryTableOpen = "ENTP";
constexpr std::string_view kEntryTableClose = "EENT";

struct EntryPoint {
    std::uint32_t id = 0;
    std::uint32_t offset = 0;

    bool operator==(const EntryPoint&) const = default;
};

/// Where a game's `ENTP` table lies in the file, tags included.
struct EntryTable {
    std::uint32_t start = 0;
    std::uint32_t end = 0;
    bool closed = false;  ///< by `EENT`; else the file ends it
};

/// The parts of a file, as views into it.
struct Container {
    ByteView header;                  ///< `.HIT`: all before the `TRAX` section. `HIT!`: the first 16 bytes
    ByteView code;                    ///< what offsets count in: for `HIT!` the whole file
    ByteView trailer;                 ///< `.HIT`: the sections after `TRAX`
    std::vector<EntryPoint> entries;  ///< in the file's order
    std::optional<EntryTable> table;
};

/// From the bytes alone, which cannot tell SimCity 4 from The Sims Online. Design for a foreign file.
Dialect guessDialect(ByteView file);

/// What is odd but harmless goes to `warnings`.
Result<Container> readContainer(ByteView file, const std::string& path, Dialect dialect,
                                Diagnostics& warnings);

bool hasEntryTable(Dialect dialect);
Bytes standardHeader(Dialect dialect);

/// The header's offsets of sections after `TRAX` are moved so that those follow the code.
Bytes writeDesignFile(const Container& parts);
void appendEntryTable(Bytes& file, std::span<const EntryPoint> entries);

}  // namespace trackside::hit
