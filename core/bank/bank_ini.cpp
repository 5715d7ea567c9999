#include "core/bank/bank_ini.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "core/base/paths.h"
#include "core/base/scanning.h"
#include "core/base/strings.h"
#include "core/program/attributes.h"
#include "core/sample/sample_file.h"
#include "core/synth/bank/loader.h"

namespace trackside::bank {
namespace {

using Kind = IniValues::Kind;

constexpr std::size_t kMaxListEntries = 4000000;

// clang-format off
constexpr IniSectionInfo kBankSections[] = {
    {"Options", "Version=1", "The version of the format; and AutoStart, the track that plays by itself."},
    {"Patches", "ID=name,type,file,looped,streamed,preloaded,3D", "Samples. REGISTER=VALUE fields may follow."},
    {"Tracks", "ID=name,type,vol,priority,attack,decay,patch", "What a track's registers start with. REGISTER=VALUE fields may follow."},
    {"HitLists", "ID=name,entry,entry,...", "What smart_choose picks from: names, IDs, or ranges such as 20-25."},
};
// clang-format on

struct PatchFlag {
    hit::Role role;
    std::string_view words;  ///< separated by commas
};

/// In the order of their fields.
constexpr PatchFlag kPatchFlags[] = {{hit::Role::IsLooped, "looped,loop"},
                                     {hit::Role::IsStreamed, "streamed,stream"},
                                     {hit::Role::Preload, "preloaded,preload"},
                                     {hit::Role::Is3d, "3D,3D option"}};
constexpr std::size_t kPathField = 2;
constexpr std::string_view kTrackRegisters[] = {"vol", "priority", "attack", "decay"};
constexpr std::size_t kFirstTrackRegisterField = 2;

Kind kindHeldBy(hit::Role role) {
    if (role == hit::Role::Patch) return Kind::Patch;
    if (role == hit::Role::HitList) return Kind::HitList;
    const bool holdsTrack =
        role == hit::Role::Target || role == hit::Role::StartTrackId || role == hit::Role::EndTrackId;
    return holdsTrack ? Kind::Track : Kind::Constant;
}

std::string_view firstField(const IniLine& line) {
    const std::string_view value = line.entry->value;
    return value.empty() ? value : splitIniFields(value).front();
}

/// Where the dash of a range such as `20-25` is.
std::optional<std::size_t> dashOfRange(std::string_view field) {
    const std::size_t dash = field.find('-', 1);
    return dash != std::string_view::npos && parseInteger(trim(field.substr(0, dash))) ? std::optional(dash)
                                                                                       : std::nullopt;
}

}  // namespace

std::span<const IniSectionInfo> bankSections() {
    return kBankSections;
}

bool isBankSection(std::string_view name) {
    return synth::isInstrumentSection(name) || std::ranges::any_of(kBankSections, [&](const auto& info) {
               return equalsIgnoringCase(info.name, name);
           });
}

BankIniReader::BankIniReader(Program& program, std::span<const IniFile> files, Diagnostics& diagnostics)
    : program_(program),
      files_(files),
      diagnostics_(diagnostics),
      values_(program, diagnostics),
      finder_(diagnostics) {}

void BankIniReader::declare() {
    if (!versionIsKnown()) {
        files_ = {};
        return;
    }
    if (program_.dialect == hit::Dialect::Design) checkSections();
    patches_ = rowsOf("Patches");
    for (Row& row : patches_) {
        const std::string_view name = firstField(row.line);
        row.patch =
            std::make_shared<Patch>(Patch{row.id, std::string(unquoted(name)), row.line.placeOf(name)});
        program_.patches[row.id] = row.patch;
    }
    const auto findWave = [this](const IniFile& file, const IniEntry& entry, std::string_view field) {
        findFile({&file, &entry}, field);
        return paths_.back().path;
    };
    synth::loadInstruments(program_, files_, findWave, diagnostics_);
    tracks_ = rowsOf("Tracks");
    for (const Row& row : tracks_) {
        const std::string_view name = firstField(row.line);
        Track& track = program_.tracks[row.id];
        track.id = row.id;
        if (!name.empty()) track.name = unquoted(name);
        if (track.definedAt.line == 0) track.definedAt = row.line.placeOf(name);
    }
    values_.learnNames();
    hitLists_ = rowsOf("HitLists");
    for (const Row& row : hitLists_) {
        const std::string_view first = firstField(row.line);
        const bool isEntry =
            parseInteger(first) || dashOfRange(first) || values_.knows(unquoted(first), Kind::Patch);
        program_.hitLists[row.id] = {row.id, std::string(isEntry ? "" : unquoted(first)),
                                     row.line.placeOf(first)};
    }
}

void BankIniReader::finish() {
    values_.learnNames();
    for (const Row& row : patches_) finishPatch(row);
    for (const Row& row : tracks_) finishTrack(row);
    for (const Row& row : hitLists_) finishHitList(row);
    readOptions();
}

std::vector<IniLine> BankIniReader::linesOf(std::string_view section) const {
    std::vector<IniLine> lines;
    for (const IniFile& file : files_) {
        for (const IniSection& candidate : file.sections) {
            if (!equalsIgnoringCase(candidate.name, section)) continue;
            for (const IniEntry& entry : candidate.entries) lines.push_back({&file, &entry});
        }
    }
    return lines;
}

std::vector<BankIniReader::Row> BankIniReader::rowsOf(std::string_view section) {
    std::vector<Row> rows;
    std::unordered_map<Id, std::size_t> indexOfId;
    for (const IniLine& line : linesOf(section)) {
        const std::optional<Id> id = values_.number(line, line.entry->key);
        if (id == 0U)
            values_.report(Severity::Error, line, line.entry->key, "0 means 'none', so it cannot be an ID");
        if (!id || *id == 0) continue;
        const auto [index, isNew] = indexOfId.emplace(*id, rows.size());
        if (isNew) {
            rows.push_back({line, *id});
            continue;
        }
        IniLine& old = rows[index->second].line;
        values_.report(Severity::Warning, line, line.entry->key,
                       fmt::format("ID {} is already defined at {}:{}; this line replaces that one",
                                   line.entry->key, fileName(old.file->path), old.entry->line));
        old = line;
    }
    return rows;
}

void BankIniReader::checkSections() {
    std::vector<std::string_view> names = {"Instruments", "Synthesizer"};
    for (const IniSectionInfo& info : kBankSections) names.push_back(info.name);
    for (const IniFile& file : files_) {
        for (const IniSection& section : file.sections) {
            if (isBankSection(section.name) || values_.isFlooded()) continue;
            values_.reportUnknown(Severity::Warning, file.placeOf(section), "section", section.name, names);
        }
    }
}

bool BankIniReader::versionIsKnown() {
    return std::ranges::all_of(linesOf("Options"), [this](const IniLine& line) {
        if (!equalsIgnoringCase(line.entry->key, "Version")) return true;
        const std::uint32_t version = values_.number(line, line.entry->value).value_or(kIniVersion);
        if (version <= kIniVersion) return true;
        values_.report(Severity::Error, line, line.entry->value,
                       fmt::format("this file is of version {}; this Trackside reads up to version {}",
                                   version, kIniVersion));
        return false;
    });
}

void BankIniReader::readOptions() {
    // Maxis's sources all set LoadPriority, which only a game has a use for.
    constexpr std::string_view kOptions[] = {"AutoStart", "Version", "LoadPriority"};
    for (const IniLine& line : linesOf("Options")) {
        const std::string_view key = line.entry->key;
        const std::string_view value = line.entry->value;
        if (equalsIgnoringCase(key, kOptions[0]) && !isNotSet(value)) {
            const Id track = values_.value(line, value, Kind::Track).value_or(0);
            if (program_.track(track) != nullptr) program_.autoStart = track;
            if (program_.autoStart != track)
                values_.report(Severity::Warning, line, value, "there is no such track");
        } else if (program_.dialect == hit::Dialect::Design &&
                   std::ranges::none_of(kOptions,
                                        [&](auto option) { return equalsIgnoringCase(option, key); })) {
            values_.reportUnknown(Severity::Warning, line.placeOf(key), "option", key, kOptions);
        }
    }
}

BankIniReader::Fields BankIniReader::fieldsOf(const Row& row) {
    Fields fields;
    std::string_view namedBefore;
    for (const std::string_view field : splitIniFields(row.line.entry->value)) {
        const bool isPath = row.patch != nullptr && fields.plain.size() == kPathField;
        const bool isNamed = !fields.plain.empty() && !isPath && field.find('=') != std::string_view::npos;
        (isNamed ? fields.named : fields.plain).push_back(field);
        if (!namedBefore.empty()) warnOfDecimalComma(row, namedBefore, field);
        namedBefore = isNamed ? field : "";
    }
    return fields;
}

void BankIniReader::warnOfDecimalComma(const Row& row, std::string_view named, std::string_view next) {
    const std::string_view both = trim({named.data() + named.find('=') + 1, next.data() + next.size()});
    const std::string_view hint = decimalCommaHint(both);
    if (!hint.empty())
        values_.report(Severity::Warning, row.line, both,
                       fmt::format("'{}' reads as two fields{}", both, hint));
}

void BankIniReader::finishPatch(const Row& row) {
    const Fields fields = fieldsOf(row);
    for (std::size_t i = kPathField + 1; i < fields.plain.size(); ++i)
        readPatchFlag(row, fields.plain[i], i - kPathField - 1);
    for (const std::string_view field : fields.named) readNamedAttribute(row, field, row.patch->attributes);
    if (fields.plain.size() > kPathField && !unquoted(fields.plain[kPathField]).empty()) {
        openSample(row, fields.plain[kPathField]);
    } else {
        values_.report(Severity::Error, row.line, row.line.entry->value,
                       "expected 'name,type,file': a patch needs its file");
    }
}

void BankIniReader::readPatchFlag(const Row& row, std::string_view field, std::size_t position) {
    if (isNotSet(field)) return;
    const auto registerOf = [this](const PatchFlag& flag) {
        return *hit::registerWithRole(program_.dialect, flag.role);
    };
    if (parseInteger(field)) {
        if (position < std::size(kPatchFlags))
            readAttribute(row, registerOf(kPatchFlags[position]), field, row.patch->attributes);
        return;
    }
    std::vector<std::string_view> words;
    for (const PatchFlag& flag : kPatchFlags) {
        for (const std::string_view word : split(flag.words, ',')) {
            if (equalsIgnoringCase(word, field))
                return setAttribute(row.patch->attributes, registerOf(flag), 1);
            words.push_back(word);
        }
    }
    if (!values_.isFlooded())
        values_.reportUnknown(Severity::Warning, row.line.placeOf(field), "patch flag", field, words);
}

void BankIniReader::openSample(const Row& row, std::string_view field) {
    Patch& patch = *row.patch;
    patch.path = unquoted(field);
    if (const std::optional<StoredFile> file = findFile(row.line, field)) {
        const bool streamed = attributeValue(patch.attributes, program_.dialect, hit::Role::IsStreamed) != 0;
        patch.sample = samples_.sampleOf(*file, streamed);
        return;
    }
    const Diagnostic reason =
        warningAt(row.line.placeOf(field), fmt::format("the sample '{}' is missing", patch.path));
    patch.sample = missingSample(reason, paths_.back().path);
    if (missing_.insert(lowerCase(paths_.back().path)).second) values_.report(reason);
}

std::optional<StoredFile> BankIniReader::findFile(const IniLine& line, std::string_view field) {
    const std::string name = withForwardSlashes(unquoted(field));
    const auto [folder, isNew] = realFolders_.try_emplace(line.file->path);
    if (isNew) folder->second = realPath(folderOf(line.file->path));
    const std::array start = {&finder_.folder(name.starts_with('/') ? "/" : folder->second)};
    std::optional<StoredFile> found = finder_.find(start, name);
    paths_.push_back({field, found ? game::apparentPath(*found) : joinPath(folder->second, name)});
    return found;
}

void BankIniReader::finishTrack(const Row& row) {
    const Fields fields = fieldsOf(row);
    std::vector<Attribute>& attributes = program_.tracks[row.id].attributes;
    std::size_t at = kFirstTrackRegisterField;
    for (const std::string_view name : kTrackRegisters) {
        if (at < fields.plain.size())
            readAttribute(row, *hit::registerNamed(program_.dialect, name), fields.plain[at], attributes);
        ++at;
    }
    // The design document's comment has the patch seventh, and its example eighth.
    if (at + 1 < fields.plain.size()) ++at;
    const hit::Register patch = *hit::registerWithRole(program_.dialect, hit::Role::Patch);
    if (at < fields.plain.size()) readAttribute(row, patch, fields.plain[at], attributes);
    for (const std::string_view field : fields.named) readNamedAttribute(row, field, attributes);
}

void BankIniReader::finishHitList(const Row& row) {
    HitList& list = program_.hitLists[row.id];
    const std::vector<std::string_view> fields = splitIniFields(row.line.entry->value);
    for (std::size_t i = list.name.empty() ? 0 : 1; i < fields.size(); ++i) {
        const std::string_view field = fields[i];
        if (field.empty()) continue;
        const std::optional<std::size_t> dash = dashOfRange(field);
        const std::optional<Id> first =
            values_.value(row.line, dash ? trim(field.substr(0, *dash)) : field, Kind::Patch);
        const std::optional<Id> last = dash ? values_.number(row.line, trim(field.substr(*dash + 1))) : first;
        if (!first || !last) continue;
        if (*last < *first) {
            values_.report(Severity::Error, row.line, field, "this range runs backwards");
        } else if (*last - *first >= kMaxListEntries - listEntries_) {
            values_.report(Severity::Error, row.line, field,
                           fmt::format("the hit lists pass the limit of {} entries in all", kMaxListEntries));
        } else {
            for (std::uint64_t id = *first; id <= *last; ++id, ++listEntries_)
                list.entries.push_back(static_cast<Id>(id));
        }
    }
}

void BankIniReader::readNamedAttribute(const Row& row, std::string_view field,
                                       std::vector<Attribute>& attributes) {
    const std::string_view key = trim(field.substr(0, field.find('=')));
    const std::string_view value = trim(field.substr(field.find('=') + 1));
    if (row.patch != nullptr && equalsIgnoringCase(key, "note")) {
        if (const auto semitone = values_.number(row.line, value))
            row.patch->semitone = static_cast<int>(*semitone);
        return;
    }
    const std::optional<hit::Register> id = hit::registerNamed(program_.dialect, key);
    if (id && !id->global) return readAttribute(row, *id, value, attributes);
    if (id || values_.isFlooded()) {
        return values_.report(Severity::Error, row.line, key,
                              fmt::format("'{}' is not one of a player's own registers", key));
    }
    std::vector<std::string_view> names;
    for (const hit::RegisterInfo& info : hit::registersOf(program_.dialect)) names.push_back(info.name);
    values_.reportUnknown(Severity::Error, row.line.placeOf(key), "register", key, names);
}

void BankIniReader::readAttribute(const Row& row, hit::Register id, std::string_view field,
                                  std::vector<Attribute>& attributes) {
    if (isNotSet(field)) return;
    const hit::RegisterInfo* info = hit::registerInfo(program_.dialect, id);
    const hit::Role role = info != nullptr ? info->role : hit::Role::None;
    const std::optional<std::uint32_t> value = values_.value(row.line, field, kindHeldBy(role));
    if (!value) return;
    setAttribute(attributes, id, *value);
    if (role == hit::Role::Patch && *value != 0 && program_.patch(*value) == nullptr) {
        values_.report(Severity::Warning, row.line, field, fmt::format("this bank has no patch {}", field));
    }
}

}  // namespace trackside::bank
