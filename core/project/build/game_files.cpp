#include "core/project/build/game_files.h"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "core/base/paths.h"
#include "core/base/scanning.h"
#include "core/base/strings.h"
#include "core/game/evt.h"
#include "core/game/hsm.h"
#include "core/hit/event_types.h"
#include "core/hit/registers.h"
#include "core/project/build/hot_text.h"
#include "core/project/build/stored_paths.h"

namespace trackside::build {
namespace {

struct HotColumn {
    std::string_view registerName;
    std::int32_t usual;
};

constexpr HotColumn kHotPatchColumns[] = {
    {"IsLooped", 0}, {"IsStreamed", 0}, {"Preload", 0}, {"Is3d", 0}, {"IsHeadRelative", 0}};
constexpr HotColumn kHotTrackColumns[] = {
    {"vol", 1024}, {"argstype", 0}, {"duckpri", 20}, {"ctrlgroup", 1}, {"Spl", 20}};
constexpr HotColumn kHotTrackPatch[] = {{"patch", 0}};
constexpr std::size_t kHotEntryField = 7;

const Loss kStaleAddresses{Severity::Error, "its addresses do not fit the new code"};
const Loss kMissesChanges{Severity::Warning, "it lacks changes that the source makes"};

std::string evtText(std::span<const GameEvent> events) {
    std::string text;
    for (const HotText::Line& line : eventLines(events)) text += fmt::format("{},{}\n", line.key, line.value);
    return text;
}

class GameFileMaker {
public:
    GameFileMaker(const bank::Bank& bank, const Program& opened, const std::string& out,
                  const SourceReader& sources, Diagnostics& warnings)
        : bank_(bank),
          program_(bank.program),
          opened_(opened),
          out_(out),
          sources_(sources),
          warnings_(warnings),
          samplePaths_(folderOf(out)) {
        for (const assembler::NumberedLabel& label : bank.numberedLabels)
            labelAt_.emplace(label.address, &label);
    }

    std::vector<SideFile> make() {
        std::vector<SideFile> files;
        HotText hot = makeHot();
        const bool definesSomething =
            std::ranges::any_of(hot.sections(), [](const HotText::Section& section) {
                return section.name != "TrackData" && section.name != "Options";
            });
        if (isSims1() || definesSomething || hot.find("Options", "SampleRoot") != nullptr) {
            files.push_back(gameFile(".hot", hot.asFile()));
            files.back().lossIfKept = hotCheck(std::move(hot));
        }
        files.push_back(gameFile(".hsm", makeHsm()));
        files.back().lossIfKept = hsmCheck();
        if (program_.dialect == hit::Dialect::Tso) {
            files.push_back(gameFile(".evt", makeEvt()));
            files.back().lossIfKept = evtCheck(files.back().text);
        }
        if (program_.dialect == hit::Dialect::Sc4) {
            files.push_back(gameFile(".hdb", makeHdb()));
            files.back().lossIfKept = [](const std::string&) {
                return Loss{Severity::Warning, "its lines do not fit the new code"};
            };
        }
        return files;
    }

private:
    using Check = decltype(SideFile::lossIfKept);

    bool isSims1() const { return program_.dialect == hit::Dialect::Sims1; }

    SideFile gameFile(std::string_view extension, std::string text) const {
        return {withExtension(out_, extension), std::move(text), true};
    }

    HotText makeHot() {
        HotText hot;
        for (const assembler::NumberedLabel& label : bank_.numberedLabels) {
            hot.add("TrackData", fmt::format("{:#x}", label.id), fmt::format("{:#x}", label.address));
        }
        hot.set("Options", "Version", "1");
        std::vector<IniFile> files = bank_.hotLines;
        if (auto set = bank_.readsSet ? bank::readHotOfSet(bank_.setPath, sources_) : std::nullopt)
            files.insert(files.begin(), std::move(*set));
        carryOver(hot, files, moveTo(folderOf(bank_.setPath)));
        for (const auto& [id, patch] : program_.patches) addPatch(hot, *patch);
        for (const auto& [id, list] : program_.hitLists) {
            std::string entries;
            for (const Id entry : list.entries)
                entries += fmt::format("{}{}", entries.empty() ? "" : ",", entry);
            hot.set("GlobalHitList", std::to_string(id), entries);
        }
        for (const auto& [id, track] : program_.tracks) addTrack(hot, track);
        if (isSims1()) {
            for (HotText::Line& line : eventLines(eventsOfNewTracks()))
                hot.set("EventMapping", std::move(line.key), std::move(line.value));
        }
        return hot;
    }

    HotMove moveTo(const std::string& fromFolder) const {
        return {opened_, program_.debug.labels, fromFolder, folderOf(out_)};
    }

    /// Takes the columns' attributes out of `left`.
    std::string columns(std::span<const HotColumn> wanted, std::vector<Attribute>& left) const {
        std::string text;
        for (const HotColumn& column : wanted) {
            const std::optional<hit::Register> id = hit::registerNamed(program_.dialect, column.registerName);
            const auto found = id ? std::ranges::find(left, id->number, &Attribute::number) : left.end();
            text += fmt::format(",{}", found != left.end() ? found->value : column.usual);
            if (found != left.end()) left.erase(found);
        }
        return text;
    }

    void warnOfLost(const std::vector<Attribute>& lost, const Place& place) {
        for (const Attribute& attribute : lost) {
            if (!lostRegisters_.insert(attribute.number).second) continue;
            warnings_.push_back(
                warningAt(place, fmt::format("a HOT file has no column for {}; set it in the code",
                                             hit::nameOf(program_.dialect, {attribute.number}))));
        }
    }

    void addPatch(HotText& hot, const Patch& patch) {
        if (!patch.sample) {
            warnings_.push_back(
                warningAt(patch.definedAt, "no game plays an instrument, so this one is left out"));
            return;
        }
        std::string path =
            samplePaths_.to(joinPath(folderOf(patch.definedAt.file), withForwardSlashes(patch.path)));
        std::ranges::replace(path, '/', '\\');
        std::vector<Attribute> left = patch.attributes;
        hot.set("Patch", std::to_string(patch.id),
                fmt::format("0,{},\"{}\"{}", iniField(patch.name), path, columns(kHotPatchColumns, left)));
        warnOfLost(left, patch.definedAt);
    }

    void addTrack(HotText& hot, const Track& track) {
        const auto label = track.entry ? labelAt_.find(*track.entry) : labelAt_.end();
        const std::string entry = label != labelAt_.end() ? "@tkd_" + label->second->name : "0";
        const std::string key = std::to_string(track.id);
        if (const std::string* carried = hot.find("Track", key)) {
            std::vector<std::string_view> fields = splitIniFields(*carried);
            fields.resize(std::max(fields.size(), kHotEntryField + 1));
            if (track.entry) fields[kHotEntryField] = entry;
            std::string value;
            for (const std::string_view field : fields) value.append(field).append(",");
            value.pop_back();
            hot.set("Track", key, value);
        } else if (isSims1() || !track.attributes.empty()) {
            std::vector<Attribute> left = track.attributes;
            const std::string settings = columns(kHotTrackColumns, left);
            hot.set("Track", key,
                    fmt::format("0,{}{},{}{}", iniField(track.name), settings, entry,
                                columns(kHotTrackPatch, left)));
            warnOfLost(left, track.definedAt);
        }
    }

    /// A game can only ask for an event, so a track that none plays gets one of its own name.
    std::vector<GameEvent> eventsOfNewTracks() const {
        std::unordered_set<Id> played;
        std::unordered_set<std::string> names;
        for (const GameEvent& event : opened_.events) {
            if (event.type == hit::kSndobPlay) played.insert(event.track);
            names.insert(lowerCase(event.name));
        }
        std::vector<GameEvent> events;
        for (const auto& [id, track] : program_.tracks) {
            if (played.contains(id) || track.name.empty() || names.contains(lowerCase(track.name))) continue;
            events.push_back({track.name, {}, hit::kSndobPlay, id});
        }
        return events;
    }

    std::string makeEvt() const {
        std::vector<GameEvent> events = opened_.events;
        std::ranges::move(eventsOfNewTracks(), std::back_inserter(events));
        return evtText(events);
    }

    std::string makeHsm() const {
        std::string text;
        const auto add = [&](std::string_view name, std::uint32_t value) {
            text += fmt::format("{} {} ({:#x})\n", name, static_cast<std::int32_t>(value), value);
        };
        for (int opcode = 0; opcode <= UINT8_MAX; ++opcode) {
            if (const auto* info = hit::instructionAt(program_.dialect, static_cast<std::uint8_t>(opcode)))
                add(info->name, opcode);
        }
        for (const hit::RegisterInfo& info : hit::registersOf(program_.dialect))
            add(info.name, info.id.number);
        std::map<std::string, std::int32_t> constants = program_.debug.constants;
        for (const assembler::NumberedLabel& label : bank_.numberedLabels) {
            constants.erase(lowerCase(label.name));
            constants.erase("tkd_" + lowerCase(label.name));
        }
        for (const auto& [name, value] : constants) {
            if (splitWords(name).size() == 1) add(name, value);
        }
        std::unordered_multimap<Address, Id> entryIds;
        for (const auto& [id, track] : program_.tracks) {
            if (program_.entryPoints.contains(id)) entryIds.emplace(*track.entry, id);
        }
        for (const assembler::NumberedLabel& label : bank_.numberedLabels) {
            if (const auto entry = entryIds.extract(label.address))
                add("guid_tkd_" + label.name, entry.mapped());
            add("tkd_" + label.name, label.id);
            add(label.name, label.address);
        }
        return text;
    }

    std::string makeHdb() const {
        std::string text;
        int file = -1;
        for (const LineEntry& entry : program_.debug.lines) {
            if (!entry.startsLine) continue;
            if (std::exchange(file, entry.file) != entry.file) {
                text += fmt::format("SOURCEFILE {}  {{line,offset}}\n",
                                    pathToStore(program_.debug.files[entry.file].path, folderOf(out_)));
            }
            text += fmt::format("{{{},{}}}\n", entry.line, entry.address);
        }
        return text;
    }

    Check hotCheck(HotText hot) const {
        return [ours = std::move(hot), move = moveTo(folderOf(out_)),
                needsAddresses = isSims1()](const std::string& text) {
            Diagnostics ignored;
            const IniFile file = parseIni({}, text, ignored);
            HotText theirs;
            carryOver(theirs, std::span(&file, 1), move);
            for (const IniSection& section : file.sections) {
                if (!equalsIgnoringCase(section.name, "TrackData")) continue;
                for (const IniEntry& entry : section.entries) {
                    theirs.set(section.name, std::string(entry.key),
                               fmt::format("{:#x}", parseInteger(entry.value).value_or(-1)));
                }
            }
            std::optional<Loss> loss;
            for (const HotText::Section& section : ours.sections()) {
                for (const HotText::Line& line : section.lines) {
                    const std::string* found = theirs.find(section.name, line.key);
                    if (section.name == "Options" || (found != nullptr && *found == line.value)) continue;
                    if (section.name == "TrackData" && needsAddresses) return std::optional(kStaleAddresses);
                    loss = kMissesChanges;
                }
            }
            return loss;
        };
    }

    Check evtCheck(const std::string& ours) const {
        return [ours, &sources = sources_](const std::string& text) {
            Diagnostics ignored;
            game::Reading reading(sources, {}, ignored);
            return evtText(game::parseEvt(text, {}, reading)) == ours ? std::nullopt
                                                                      : std::optional(kMissesChanges);
        };
    }

    Check hsmCheck() const {
        return [&labels = bank_.numberedLabels,
                &sources = sources_](const std::string& text) -> std::optional<Loss> {
            std::unordered_map<std::string, Address> addresses;
            for (const assembler::NumberedLabel& label : labels)
                addresses.emplace(lowerCase(label.name), label.address);
            Diagnostics ignored;
            game::Reading reading(sources, {}, ignored);
            std::size_t known = 0;
            for (const game::HsmLabel& label : game::parseHsm(text, {}, reading).labels) {
                const auto found = addresses.find(lowerCase(label.name));
                if (found != addresses.end() && found->second != label.offset) return kStaleAddresses;
                if (found != addresses.end()) ++known;
            }
            return known < labels.size() ? std::optional(kMissesChanges) : std::nullopt;
        };
    }

    const bank::Bank& bank_;
    const Program& program_;
    const Program& opened_;
    const std::string& out_;
    const SourceReader& sources_;
    Diagnostics& warnings_;
    StoredPaths samplePaths_;
    std::unordered_map<Address, const assembler::NumberedLabel*> labelAt_;
    std::unordered_set<int> lostRegisters_;
};

}  // namespace

std::vector<SideFile> sideFilesOfGame(const bank::Bank& bank, const Program& opened, const std::string& out,
                                      const SourceReader& sources, Diagnostics& warnings) {
    return GameFileMaker(bank, opened, out, sources, warnings).make();
}

}  // namespace trackside::build
