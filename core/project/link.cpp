#include "core/project/link.h"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "core/base/strings.h"
#include "core/game/fields.h"
#include "core/hit/event_types.h"
#include "core/program/attributes.h"
#include "core/synth/bank/loader.h"

namespace trackside {
namespace {

// The label IDs of the routines that The Sims' base game gives to all files.
constexpr std::uint32_t kGenericLabel = 1;
constexpr std::uint32_t kGenericLoopedLabel = 2;

void moveToAddress(Program& program, Address start) {
    for (Module& module : program.modules) module.start += start;
    for (auto& [id, address] : program.labelIds) address += start;
    for (auto& [id, address] : program.entryPoints) address += start;
    for (auto& [id, track] : program.tracks) {
        if (track.entry) *track.entry += start;
    }
    for (Label& label : program.debug.labels) label.address += start;
    for (LineEntry& entry : program.debug.lines) entry.address += start;
}

template <typename T>
void moveToEnd(std::vector<T>& to, std::vector<T>& from) {
    to.insert(to.end(), std::make_move_iterator(from.begin()), std::make_move_iterator(from.end()));
}

template <typename Map>
void mergeDefinitions(Map& to, Map& from, bool lastWins) {
    if (lastWins) {
        for (const auto& definition : from) to.erase(definition.first);
    }
    to.merge(from);
}

/// A file that several sources include stays one file, so that a breakpoint in it is found.
void appendDebugInfo(DebugInfo& to, DebugInfo& from, Address start) {
    std::vector<std::uint16_t> indexes;
    for (SourceFile& file : from.files) {
        const auto known = std::ranges::find(to.files, file.path, &SourceFile::path);
        indexes.push_back(static_cast<std::uint16_t>(known - to.files.begin()));
        if (known == to.files.end()) to.files.push_back(std::move(file));
    }
    for (LineEntry& entry : from.lines) entry.file = entry.file < indexes.size() ? indexes[entry.file] : 0;
    // The last line before must not reach into this module.
    while (!to.lines.empty() && to.lines.back().address >= start) to.lines.pop_back();
    if (!to.lines.empty() && (from.lines.empty() || from.lines.front().address > start)) {
        to.lines.push_back({.address = start, .startsLine = false});
    }
    moveToEnd(to.lines, from.lines);
    moveToEnd(to.labels, from.labels);
    to.constants.merge(from.constants);
}

/// The games replace definitions on purpose; in banks of one's own it is more often a slip.
void warnOfClashes(const Program& linked, const Program& added, game::Reading& reading) {
    const auto clash = [&](std::string_view kind, const auto& old, const auto& made) {
        const Place& place = made.definedAt;
        if (old.definedAt == place) return;
        reading.warn(place, fmt::format("{} {} replaces {} of {}", kind, made.id, game::quotedText(old.name),
                                        toString(old.definedAt)));
    };
    for (const auto& [id, track] : added.tracks) {
        if (const Track* old = linked.track(id)) clash("track", *old, track);
    }
    for (const auto& [id, patch] : added.patches) {
        if (const Patch* old = linked.patch(id)) clash("patch", *old, *patch);
    }
}

void appendPart(game::Part& linked, game::Part& part, bool lastWins) {
    Program& to = linked.program;
    Program& from = part.program;
    const auto start = static_cast<Address>(to.code.size());
    moveToAddress(from, start);
    moveToEnd(to.code, from.code);
    moveToEnd(to.modules, from.modules);
    moveToEnd(to.events, from.events);
    moveToEnd(to.inputFiles, from.inputFiles);
    appendDebugInfo(to.debug, from.debug, start);
    for (const auto& [id, track] : from.tracks) {
        if (to.tracks.contains(id)) (lastWins ? linked : part).entryLabels.erase(id);
    }
    linked.entryLabels.merge(part.entryLabels);
    mergeDefinitions(to.labelIds, from.labelIds, lastWins);
    mergeDefinitions(to.entryPoints, from.entryPoints, lastWins);
    mergeDefinitions(to.tracks, from.tracks, lastWins);
    mergeDefinitions(to.patches, from.patches, lastWins);
    mergeDefinitions(to.hitLists, from.hitLists, lastWins);
    if (to.autoStart == 0) to.autoStart = from.autoStart;
}

void keepOneEventPerName(std::vector<GameEvent>& events, bool lastWins) {
    std::unordered_map<std::string, std::size_t> indexes;
    std::vector<GameEvent> kept;
    for (GameEvent& event : events) {
        const auto [found, isNew] = indexes.emplace(lowerCase(event.name), kept.size());
        if (isNew) {
            kept.push_back(std::move(event));
        } else if (lastWins) {
            kept[found->second] = std::move(event);
        }
    }
    events = std::move(kept);
}

/// Without the base game's file, a track with no code does what the stock routine would.
bool standInForStockRoutine(Track& track, std::uint32_t label, hit::Dialect dialect) {
    if (label == kGenericLoopedLabel) setAttribute(track.attributes, dialect, "IsLooped", 1);
    return label == kGenericLabel || label == kGenericLoopedLabel;
}

}  // namespace

game::Part linkParts(std::vector<game::Part> parts, hit::Dialect dialect, game::Reading& reading) {
    const bool lastWins = dialect == hit::Dialect::Design || dialect == hit::Dialect::Sims1;
    game::Part linked{{dialect}};
    std::vector<std::shared_ptr<const synth::Setup>> setups;
    for (game::Part& part : parts) {
        if (part.program.synthSetup) setups.push_back(part.program.synthSetup);
        if (dialect == hit::Dialect::Design) warnOfClashes(linked.program, part.program, reading);
        keepOneEventPerName(part.program.events, true);
        appendPart(linked, part, lastWins);
    }
    if (parts.size() > 1) keepOneEventPerName(linked.program.events, lastWins);
    if (setups.size() == 1) linked.program.synthSetup = setups.front();
    if (setups.size() > 1) synth::linkInstruments(linked.program, setups, reading.diagnostics());
    return linked;
}

void resolveReferences(game::Part& linked, game::Reading& reading) {
    Program& program = linked.program;
    if (program.dialect == hit::Dialect::Design) return;
    for (const auto& [id, label] : linked.entryLabels) {
        Track& track = program.tracks[id];
        if (const auto found = program.labelIds.find(label.id); found != program.labelIds.end()) {
            track.entry = found->second;
        } else if (!track.entry && !standInForStockRoutine(track, label.id, program.dialect)) {
            reading.warn(
                label.place,
                fmt::format("no loaded file has the label ID {}, so this track has no code", label.id));
        }
    }
    for (const auto& [id, track] : program.tracks) {
        const Id patch = attributeValue(track.attributes, program.dialect, hit::Role::Patch);
        if (patch == 0 || program.patches.contains(patch) || program.hitLists.contains(patch)) continue;
        reading.warn(track.definedAt,
                     fmt::format("the track {} has the patch {}, which no loaded file defines",
                                 game::quotedText(track.name), game::idText(patch, program.dialect)));
    }
    for (const GameEvent& event : program.events) {
        const bool needsTrack =
            event.type == hit::kSndobPlay || (event.type < hit::kKillAll && event.track != 0);
        if (!needsTrack || program.tracks.contains(event.track) || program.patches.contains(event.track))
            continue;
        reading.warn(event.definedAt,
                     fmt::format("the event {} is for the track {}, which no loaded file defines",
                                 game::quotedText(event.name), game::idText(event.track, program.dialect)));
    }
}

}  // namespace trackside
