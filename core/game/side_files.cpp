#include "core/game/side_files.h"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "core/base/paths.h"
#include "core/base/strings.h"
#include "core/game/evt.h"
#include "core/game/fields.h"
#include "core/game/hdb.h"
#include "core/game/hot.h"
#include "core/game/hsm.h"
#include "core/hit/event_types.h"

namespace trackside::game {
namespace {

void addHsm(Program& program, const SideFiles& files, Reading& reading) {
    const std::string name = files.hsm->name();
    const Hsm hsm = parseHsm(reading.text(*files.hsm).value_or(""), name, reading);
    DebugInfo& debug = program.debug;
    for (const HsmSymbol& symbol : hsm.others) debug.constants.emplace(lowerCase(symbol.name), symbol.value);
    if (files.fromSource) return;
    const bool hasLabels = !debug.labels.empty();
    for (const HsmLabel& label : hsm.labels) {
        debug.constants.emplace(lowerCase("tkd_" + label.name), label.id);
        if (program.code.empty()) continue;
        if (label.offset > program.code.size()) {
            reading.warn({name, label.line, 1},
                         fmt::format("{} lies outside the HIT file, which has {} bytes",
                                     quotedText(label.name), program.code.size()));
            continue;
        }
        program.labelIds.emplace(label.id, label.offset);
        if (!hasLabels) debug.labels.push_back({label.name, label.offset, !label.name.starts_with('_')});
    }
    std::ranges::stable_sort(debug.labels, {}, &Label::address);
}

IniFile parseHot(const std::string& name, std::string text, Reading& reading) {
    Diagnostics faults;
    IniFile file = parseIni(name, std::move(text), faults);
    for (const Diagnostic& fault : faults) reading.warn(fault.place, fault.message);
    const auto isEmpty = [](const IniSection& section) { return section.entries.empty(); };
    if (faults.empty() && std::ranges::all_of(file.sections, isEmpty))
        reading.warn({name}, "this file defines no track, patch, list or event");
    return file;
}

/// An event that plays a track with no code names the routine to play.
void findCodeOfEvents(Program& program) {
    std::unordered_map<std::string, Address> labels;
    for (const Label& label : program.debug.labels) labels.emplace(lowerCase(label.name), label.address);
    for (const GameEvent& event : program.events) {
        const auto label = labels.find(lowerCase(event.name));
        if (event.type != hit::kSndobPlay || event.track == 0 || label == labels.end()) continue;
        Track& track = program.tracks[event.track];
        track.id = event.track;
        if (!track.entry) track.entry = label->second;
    }
}

void nameTracksByLabels(Program& program) {
    const std::vector<Label>& labels = program.debug.labels;
    for (auto& [id, track] : program.tracks) {
        if (!track.entry) continue;
        const auto label = std::ranges::lower_bound(labels, *track.entry, {}, &Label::address);
        if (label == labels.end() || label->address != *track.entry) continue;
        if (track.name.empty()) track.name = label->name;
        program.debug.labels[label - labels.begin()].startsRoutine = true;
    }
}

}  // namespace

SideFiles findSideFiles(const StoredFile& file, Reading& reading) {
    const std::string path = apparentPath(file);
    SideFiles files{folderOf(path)};
    const FileFinder::Folder& folder = reading.finder().folder(files.folder);
    const auto find = [&](const std::string& name) {
        std::optional<StoredFile> found = reading.finder().findIn(folder, name);
        // Messages spell the folder as the user did.
        if (found && found->member.empty()) found->path = joinPath(files.folder, fileName(found->path));
        return found;
    };
    const std::string stem = stemOf(path);
    files.hot = find(stem + ".hot");
    files.hsm = find(stem + ".hsm");
    files.evt = find(stem + ".evt");
    files.hdb = find(stem + ".hdb");
    if (!files.evt && equalsIgnoringCase(stem, "newmain")) files.evt = find("eventlist.txt");
    return files;
}

void addSideFiles(Part& part, const SideFiles& files, Reading& reading) {
    Program& program = part.program;
    if (files.hsm) addHsm(program, files, reading);
    if (files.evt) {
        const std::vector<GameEvent> events =
            parseEvt(reading.text(*files.evt).value_or(""), files.evt->name(), reading);
        program.events.insert(program.events.end(), events.begin(), events.end());
    }

    std::vector<IniFile> hots;
    if (std::optional<std::string> text = files.hot ? reading.text(*files.hot) : std::nullopt)
        hots.push_back(parseHot(files.hot->name(), std::move(*text), reading));
    hots.insert(hots.end(), files.hotLines.begin(), files.hotLines.end());
    addHot(part, hots, {files.folder, files.fromSource}, reading);
    for (const auto& [track, label] : part.entryLabels) {
        const auto found = program.labelIds.find(label.id);
        if (found != program.labelIds.end()) program.tracks[track].entry = found->second;
    }

    if (hit::rulesOf(program.dialect).branchOperand != hit::BranchOperand::LabelId) {
        // The later games' label IDs are each file's own, and mean nothing to the machine.
        std::erase_if(part.entryLabels, [&](const auto& pair) { return program.tracks[pair.first].entry; });
        if (!files.fromSource) program.labelIds.clear();
        findCodeOfEvents(program);
    }
    nameTracksByLabels(program);
    if (files.hdb && program.debug.files.empty()) addHdb(program, *files.hdb, reading);
}

}  // namespace trackside::game
