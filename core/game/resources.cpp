#include "core/game/resources.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "core/base/paths.h"
#include "core/game/fields.h"
#include "core/game/hit_lists.h"
#include "core/program/attributes.h"
#include "core/sample/sample_file.h"

namespace trackside::game {
namespace {

constexpr std::uint32_t kSampleOrCodeType = 0x2026960B;
constexpr std::uint32_t kTsoTrackType = 0x5D73A611;
constexpr std::uint32_t kSc4TrackType = 0x0B8D821A;
constexpr std::uint32_t kHitListType = 0x7B1ACFCD;
/// Where SimCity 4 starts a track that names no entry point.
constexpr Id kDefaultEntryPoint = 0x492106EB;

void addTrackRecord(Program& program, TrackRecord record, Reading& reading) {
    Track& track = program.tracks[record.track.id];
    track.id = record.track.id;
    if (track.name.empty()) track.name = std::move(record.track.name);
    if (track.definedAt.line == 0) track.definedAt = record.track.definedAt;
    for (const Attribute& attribute : record.track.attributes) {
        const auto own = std::ranges::find(track.attributes, attribute.number, &Attribute::number);
        if (own == track.attributes.end()) track.attributes.push_back(attribute);
    }
    if (track.entry && !record.entryPoint) return;
    const auto entry = program.entryPoints.find(record.entryPoint.value_or(kDefaultEntryPoint));
    if (entry != program.entryPoints.end()) track.entry = entry->second;
    // In The Sims Online, a track with no code is the usual way to play a sample once.
    if (!track.entry && record.entryPoint && !program.code.empty() && program.dialect == hit::Dialect::Sc4) {
        reading.warn(record.track.definedAt, fmt::format("no HIT file has the entry point {}",
                                                         idText(*record.entryPoint, program.dialect)));
    }
}

/// A list may hold the ID of a track where a sample is meant: the track's own.
void addPatchesForListedTracks(Program& program) {
    for (const auto& [listId, list] : program.hitLists) {
        for (const Id id : list.entries) {
            const Track* track = program.patches.contains(id) ? nullptr : program.track(id);
            if (track == nullptr || program.hitLists.contains(id)) continue;
            const Patch* sample =
                program.patch(attributeValue(track->attributes, program.dialect, hit::Role::Patch));
            if (sample == nullptr) continue;
            Patch patch = *sample;
            patch.id = id;
            patch.name = track->name;
            program.patches[id] = std::make_shared<const Patch>(std::move(patch));
        }
    }
}

}  // namespace

std::optional<Resource> resourceOfRecord(const ArchiveMember& record, Reading& reading) {
    const auto made = [&record](ResourceKind kind, std::optional<hit::Dialect> dialect = {}) {
        return Resource{kind, record.key.instance, record.file, dialect};
    };
    switch (record.key.type) {
        case kTsoTrackType: return made(ResourceKind::Track, hit::Dialect::Tso);
        case kSc4TrackType: return made(ResourceKind::Track, hit::Dialect::Sc4);
        case kHitListType: return made(ResourceKind::HitList);
        case kSampleOrCodeType:
            return made(reading.startsWith(record.file, "HIT!") ? ResourceKind::Code : ResourceKind::Sample);
        default: return std::nullopt;
    }
}

std::optional<Resource> resourceOfFile(const StoredFile& file) {
    constexpr std::size_t kIdDigits = 8;
    const std::string path = apparentPath(file);
    const std::string stem = stemOf(path);
    const auto isDigit = [](unsigned char c) { return std::isxdigit(c) != 0; };
    if (static_cast<std::size_t>(std::find_if_not(stem.rbegin(), stem.rend(), isDigit) - stem.rbegin()) !=
        kIdDigits) {
        return std::nullopt;
    }
    const Id id = *parseWord("0x" + stem.substr(stem.size() - kIdDigits));
    if (extensionOf(path) == ".trk") return Resource{ResourceKind::Track, id, file};
    if (extensionOf(path) == ".hls") return Resource{ResourceKind::HitList, id, file};
    return hasSampleExtension(path) ? std::optional(Resource{ResourceKind::Sample, id, file}) : std::nullopt;
}

Resources readResources(std::span<const Resource> resources, hit::Dialect dialect, Reading& reading) {
    Resources read;
    for (const Resource& resource : resources) {
        const Id id = resource.id;
        if (id == 0) continue;
        const std::string name = resource.file.name();
        if (resource.kind == ResourceKind::Sample && !read.patches.contains(id)) {
            read.patches[id] = std::make_shared<const Patch>(
                Patch{id, idText(id, dialect), {name}, name, {}, sampleFromFile(resource.file)});
        } else if (resource.kind == ResourceKind::Track && !read.tracks.contains(id)) {
            const std::optional<Bytes> bytes = reading.bytes(resource.file);
            std::optional<TrackRecord> record =
                bytes ? parseTrk(*bytes, name, dialect, reading) : std::nullopt;
            if (!record) continue;
            record->track.id = id;
            read.tracks[id] = std::move(*record);
        } else if (resource.kind == ResourceKind::HitList && !read.hitLists.contains(id)) {
            const std::optional<Bytes> bytes = reading.bytes(resource.file);
            std::optional<std::vector<Id>> entries = bytes ? parseHls(*bytes, name, reading) : std::nullopt;
            if (entries) read.hitLists[id] = {id, {}, {name}, std::move(*entries)};
        }
    }
    return read;
}

void addResources(Program& program, Resources resources, Reading& reading) {
    program.patches.merge(resources.patches);
    program.hitLists.merge(resources.hitLists);
    for (auto& [id, record] : resources.tracks) addTrackRecord(program, std::move(record), reading);
    addPatchesForListedTracks(program);
}

}  // namespace trackside::game
