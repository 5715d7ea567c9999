#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>

#include "core/archive/archive.h"
#include "core/game/reading.h"
#include "core/game/trk.h"

// The later games keep tracks, hit lists and samples apart from the code, each under a 32-bit ID.
namespace trackside::game {

enum class ResourceKind { Code, Sample, Track, HitList };

struct Resource {
    ResourceKind kind = ResourceKind::Sample;
    Id id = 0;
    StoredFile file;
    std::optional<hit::Dialect> dialect;  ///< if its type gives the game away
};

/// Empty for a DBPF record that has nothing to do with sound.
std::optional<Resource> resourceOfRecord(const ArchiveMember& record, Reading& reading);
/// For a `.trk`, `.hls` or sample file whose stem ends in its ID, as eight hex digits.
std::optional<Resource> resourceOfFile(const StoredFile& file);

struct Resources {
    std::map<Id, TrackRecord> tracks;
    std::map<Id, HitList> hitLists;
    std::map<Id, std::shared_ptr<const Patch>> patches;
};

/// Of two with one kind and ID, the first counts.
Resources readResources(std::span<const Resource> resources, hit::Dialect dialect, Reading& reading);

/// Adds what the linked program does not define itself, and gives each track its code.
void addResources(Program& program, Resources resources, Reading& reading);

}  // namespace trackside::game
