#include "core/game/hot.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "core/base/paths.h"
#include "core/base/scanning.h"
#include "core/base/strings.h"
#include "core/game/fields.h"
#include "core/game/hit_lists.h"
#include "core/hit/registers.h"
#include "core/program/attributes.h"
#include "core/sample/sample_file.h"
#include "core/sample/sample_pool.h"

namespace trackside::game {
namespace {

/// Far more than a line has, apart from a hit list.
constexpr std::size_t kMaxHotLineBytes = 4096;
constexpr std::size_t kMaxSampleRoots = 8;

constexpr std::array<std::string_view, 5> kPatchFlags = {"IsLooped", "IsStreamed", "Preload", "Is3d",
                                                         "IsHeadRelative"};
constexpr std::array<std::string_view, 5> kTrackColumns = {"vol", "argstype", "duckpri", "ctrlgroup", "Spl"};

struct HotLine {
    const IniFile& file;
    const IniEntry& entry;

    Place placeOf(std::string_view part) const { return file.placeOf(entry, part); }
};

class HotReader {
public:
    HotReader(Part& part, const HotOptions& options, Reading& reading)
        : part_(part), program_(part.program), options_(options), reading_(reading) {
        for (const hit::NamedConstant& constant : hit::constantsOf(program_.dialect)) {
            standardNames_.emplace(lowerCase(constant.name), constant.value);
        }
        reading.finder().addWithParents(sampleFolders_, options.folder);
        if (!reading.root().empty()) {
            sampleFolders_.insert(sampleFolders_.begin(), &reading.finder().folder(reading.root()));
        }
    }

    void read(std::span<const IniFile> files) {
        // In the order in which they need each other, whatever their order in the file.
        constexpr std::array<Section, 7> kSections = {{{"Options", &HotReader::readOption},
                                                       {"EventMappingEquate", &HotReader::readEquate},
                                                       {"TrackData", &HotReader::readLabel},
                                                       {"Patch", &HotReader::readPatch},
                                                       {"GlobalHitList", &HotReader::readList},
                                                       {"Track", &HotReader::readTrack},
                                                       {"EventMapping", &HotReader::readEvent}}};
        for (const IniFile& file : files) warnOfUnknownSections(file, kSections);
        for (const Section& kind : kSections) {
            for (const IniFile& file : files) readSections(file, kind);
        }
    }

private:
    struct Section {
        std::string_view name;
        void (HotReader::*read)(const HotLine&);
    };

    void warnOfUnknownSections(const IniFile& file, std::span<const Section> known) {
        std::vector<std::string_view> names;
        for (const Section& kind : known) names.push_back(kind.name);
        for (const IniSection& section : file.sections) {
            const std::optional<std::string> nearest = nearestName(section.name, names);
            if (section.entries.empty() || (nearest && equalsIgnoringCase(*nearest, section.name))) continue;
            reading_.warn(
                file.placeOf(section),
                fmt::format("the section {} is not known and is skipped{}", quotedText(section.name),
                            nearest ? fmt::format("; did you mean [{}]?", *nearest) : ""));
        }
    }

    void readSections(const IniFile& file, const Section& kind) {
        for (const IniSection& section : file.sections) {
            if (!equalsIgnoringCase(section.name, kind.name)) continue;
            for (const IniEntry& entry : section.entries) {
                const HotLine line{file, entry};
                if (entry.value.size() <= kMaxHotLineBytes || kind.read == &HotReader::readList) {
                    (this->*kind.read)(line);
                } else {
                    reading_.warn(line.placeOf(entry.key),
                                  fmt::format("this line is over the limit of {} bytes", kMaxHotLineBytes));
                }
            }
        }
    }

    std::optional<std::uint32_t> lookUp(std::string_view text) const {
        if (const std::optional<std::uint32_t> number = parseWord(text)) return number;
        const bool isSymbol = text.starts_with('@');
        const std::string name = lowerCase(text.substr(isSymbol ? 1 : 0));
        for (const Names* names : {isSymbol ? &symbols() : &equates_, &standardNames_}) {
            if (const auto found = names->find(name); found != names->end()) return found->second;
        }
        return std::nullopt;
    }

    std::uint32_t valueOf(const HotLine& line, std::string_view field) {
        const std::optional<std::uint32_t> value = field.empty() ? 0 : lookUp(field);
        if (value) return *value;
        const char* const lack = field.starts_with('@')
                                     ? "is not in the symbol (.hsm) file"
                                     : "is not a whole number, nor in [EventMappingEquate]";
        reading_.warn(line.placeOf(field), fmt::format("{} {}{}; it counts as 0", quotedText(field), lack,
                                                       decimalCommaHint(field)));
        return 0;
    }

    /// The fields after the `=`, padded with empty ones.
    static std::vector<std::string_view> fieldsOf(const HotLine& line, std::size_t count) {
        std::vector<std::string_view> fields = splitIniFields(line.entry.value);
        fields.resize(std::max(count, fields.size()), line.entry.value.substr(line.entry.value.size()));
        return fields;
    }

    void readOption(const HotLine& line) {
        if (!equalsIgnoringCase(line.entry.key, "SampleRoot")) return;
        if (part_.sampleRoots.size() == kMaxSampleRoots) {
            return reading_.warn(
                line.placeOf(line.entry.key),
                fmt::format("there are more SampleRoot lines than the limit of {}", kMaxSampleRoots));
        }
        const std::string folder = withForwardSlashes(unquoted(line.entry.value));
        part_.sampleRoots.push_back(absolutePath(joinPath(realPath(options_.folder), folder)));
        const std::ptrdiff_t known = std::ssize(sampleFolders_);
        reading_.finder().addWithParents(sampleFolders_, part_.sampleRoots.back());
        const auto isEmpty = [](const FileFinder::Folder* added) { return added->entries.empty(); };
        sampleFolders_.erase(std::remove_if(sampleFolders_.begin() + known, sampleFolders_.end(), isEmpty),
                             sampleFolders_.end());
    }

    void readEquate(const HotLine& line) {
        equates_[lowerCase(line.entry.key)] = static_cast<std::int32_t>(valueOf(line, line.entry.value));
    }

    void readLabel(const HotLine& line) {
        if (options_.fromSource || program_.code.empty()) return;
        const std::uint32_t id = valueOf(line, line.entry.key);
        const std::uint32_t offset = valueOf(line, line.entry.value);
        if (offset <= program_.code.size()) {
            program_.labelIds[id] = offset;
            return;
        }
        reading_.warn(
            line.placeOf(line.entry.value),
            fmt::format("this offset lies outside the HIT file, which has {} bytes", program_.code.size()));
    }

    void readPatch(const HotLine& line) {
        constexpr std::ptrdiff_t kPathField = 2;
        const Id id = valueOf(line, line.entry.key);
        if (id == 0) return;
        const std::vector<std::string_view> fields = fieldsOf(line, kPathField + 1);
        auto path = std::find_if(fields.begin() + kPathField, fields.end(),
                                 [](std::string_view field) { return field.starts_with('"'); });
        if (path == fields.end()) path = fields.begin() + kPathField;
        if (path != fields.begin() + kPathField) {
            reading_.warn(line.placeOf(fields[kPathField]),
                          "this field stands before the path and is skipped");
        }
        Patch patch{id, std::string(unquoted(fields[1])), line.placeOf(line.entry.key),
                    std::string(unquoted(*path))};
        auto field = path + 1;
        for (const std::string_view flag : kPatchFlags) {
            const std::uint32_t value = field != fields.end() ? valueOf(line, *field++) : 0;
            if (value != 0) setAttribute(patch.attributes, program_.dialect, flag, value);
        }
        const bool streamed = attributeValue(patch.attributes, program_.dialect, hit::Role::IsStreamed) != 0;
        patch.sample = findSample(patch.path, streamed, line, *path);
        program_.patches[id] = std::make_shared<const Patch>(std::move(patch));
    }

    SamplePtr findSample(const std::string& path, bool streamed, const HotLine& line,
                         std::string_view field) {
        if (const std::optional<StoredFile> file = reading_.finder().find(sampleFolders_, path)) {
            return samples_.sampleOf(*file, streamed);
        }
        const std::string slashed = withForwardSlashes(path);
        Diagnostic reason =
            errorAt(line.placeOf(field), fmt::format("the sample {} was not found", quotedText(path)));
        if (reading_.isFirstMention("missing " + lowerCase(slashed)))
            reading_.warn(reason.place, reason.message);
        return missingSample(std::move(reason), sampleFolders_.front()->path + slashed);
    }

    void readList(const HotLine& line) {
        const Id id = valueOf(line, line.entry.key);
        if (id == 0) return;
        const ListText text{line.entry.value, [&line](std::string_view part) { return line.placeOf(part); },
                            [this](std::string_view item) { return lookUp(item); }};
        const std::string_view key = line.entry.key;
        program_.hitLists[id] = {id, std::string(key.starts_with('@') ? key.substr(1) : ""),
                                 line.placeOf(key), parseListItems(text, reading_)};
    }

    void readTrack(const HotLine& line) {
        const Id id = valueOf(line, line.entry.key);
        if (id == 0) return;
        const std::vector<std::string_view> fields = fieldsOf(line, 9);
        Track& track = program_.tracks[id];
        track.id = id;
        if (!fields[1].empty()) track.name = unquoted(fields[1]);
        track.definedAt = line.placeOf(line.entry.key);
        for (std::size_t column = 0; column < kTrackColumns.size(); ++column) {
            if (fields[2 + column].empty()) continue;
            const std::uint32_t value = valueOf(line, fields[2 + column]);
            setAttribute(track.attributes, program_.dialect, kTrackColumns[column], value);
            if (kTrackColumns[column] == "argstype") track.argumentType = static_cast<std::int32_t>(value);
        }
        part_.entryLabels.erase(id);
        if (!track.entry) {
            const std::uint32_t label = valueOf(line, fields[7]);
            if (label != 0) part_.entryLabels[id] = {label, line.placeOf(fields[7])};
        }
        if (const Id patch = valueOf(line, fields[8]); patch != 0) {
            setAttribute(track.attributes, program_.dialect, "patch", patch);
        }
    }

    void readEvent(const HotLine& line) {
        const std::vector<std::string_view> fields = fieldsOf(line, 6);
        GameEvent event{std::string(line.entry.key), line.placeOf(line.entry.key),
                        static_cast<std::int32_t>(valueOf(line, fields[0])), valueOf(line, fields[1])};
        for (std::size_t i = 0; i < event.arguments.size(); ++i) {
            event.arguments[i] = static_cast<std::int32_t>(valueOf(line, fields[2 + i]));
        }
        program_.events.push_back(std::move(event));
    }

    using Names = std::map<std::string, std::int32_t>;
    const Names& symbols() const { return program_.debug.constants; }

    Part& part_;
    Program& program_;
    const HotOptions& options_;
    Reading& reading_;
    SamplePool samples_;
    Names equates_;
    Names standardNames_;
    std::vector<FileFinder::Folder*> sampleFolders_;
};

}  // namespace

void addHot(Part& part, std::span<const IniFile> files, const HotOptions& options, Reading& reading) {
    if (!files.empty()) HotReader(part, options, reading).read(files);
}

}  // namespace trackside::game
