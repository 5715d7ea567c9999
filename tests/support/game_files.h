#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <utility>
#include <vector>

#include "core/archive/archive.h"

// Makes the contents of the games' files.
namespace trackside::test {

class TempFolder;

/// Little-endian, four bytes each.
std::string words(std::initializer_list<std::uint32_t> values);

/// A valid stream that only has literals.
std::string refPack(const std::string& contents);

using NamedContents = std::vector<std::pair<std::string, std::string>>;
/// The Sims Online gives a name's length 16 bits.
std::string farArchive(const NamedContents& members, bool shortLengths = false);

struct DbpfRecord {
    ResourceKey key;
    std::string contents;
    bool packed = false;
};

std::string dbpfArchive(const std::vector<DbpfRecord>& records, bool wideKeys = false);

/// A `HIT!` file whose code starts at offset 16. With entry points (ID and offset), it gets an `ENTP` table.
std::string gameHit(const std::string& code,
                    const std::vector<std::pair<std::uint32_t, std::uint32_t>>& entries = {});

/// As in a full install of The Sims.
struct InstallSize {
    int tracks = 4300;
    int patches = 17500;
    int hitLists = 6300;
};

/// Writes `SoundData/sims.hit`, `.hot` and `.hsm`, and a FAR archive with a short sample for each patch. Each
/// track has an event, and plays a pick from a list. Gives the HIT file's path.
std::string writeSimsInstall(const TempFolder& folder, const InstallSize& size = {});

}  // namespace trackside::test
