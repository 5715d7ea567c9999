#include "core/synth/bank/definition.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "core/base/strings.h"
#include "core/synth/keys.h"

namespace trackside::synth {
namespace {

constexpr std::string_view kOptionsSection = "Synthesizer";
constexpr std::string_view kListSection = "Instruments";
constexpr std::size_t kMaxInstrumentFaults = 100;

constexpr std::string_view kBuiltInText =
#include "built_in_instruments.inc"
    ;

std::optional<Profile> readProfile(const EntryReader& reader) {
    std::vector<std::string_view> names;
    for (const ProfileInfo& info : kProfiles) {
        if (equalsIgnoringCase(reader.entry().value, info.name)) return info.profile;
        names.push_back(info.name);
    }
    return reader.failUnknown(reader.entry().value, "profile", names);
}

std::optional<bool> readYesOrNo(const EntryReader& reader) {
    const std::string value = lowerCase(reader.entry().value);
    if (value == "yes" || value == "true" || value == "1") return true;
    if (value == "no" || value == "false" || value == "0") return false;
    return reader.fail(reader.entry().value, "expected yes or no");
}

std::vector<std::string_view> instrumentKeys() {
    std::vector<std::string_view> keys{"id", "like", "profile", "asif", "stereo", kHeldKey, kReleaseKey};
    for (const WaveListField& field : kWaveListFields) keys.push_back(field.key);
    for (const NumberField* field : kNumberFields) keys.push_back(field->key);
    return keys;
}

/// Of the first heading or entry beyond the limit.
std::optional<Place> placeOfSurplusLine(std::span<const IniFile> files) {
    std::size_t left = kMaxInstrumentLines;
    for (const IniFile& file : files) {
        for (const IniSection& section : file.sections) {
            if (!isInstrumentSection(section.name)) continue;
            if (left-- == 0) return file.placeOf(section);
            if (section.entries.size() > left)
                return file.placeOf(section.entries[left], section.entries[left].key);
            left -= section.entries.size();
        }
    }
    return std::nullopt;
}

class BankReader {
public:
    BankReader(const FindFile& findFile, const BankText* builtIn) : findFile_(findFile), builtIn_(builtIn) {}

    BankText read(std::span<const IniFile> files, Diagnostics& diagnostics) {
        // What an instrument is like comes first, wherever it stands, so that all else overrides it.
        for (const bool inheriting : {true, false}) {
            for (const IniFile& file : files) {
                for (const IniSection& section : file.sections) readSection(file, section, inheriting);
            }
        }
        if (flooded()) {
            faults_.push_back(
                errorAt(faults_.back().place, "too many faults in instruments; the rest is not read"));
        }
        append(diagnostics, std::move(faults_));
        return std::move(bank_);
    }

private:
    bool flooded() const { return faults_.size() >= kMaxInstrumentFaults; }

    void readSection(const IniFile& file, const IniSection& section, bool inheriting) {
        if (!isInstrumentSection(section.name) || flooded()) return;
        bank_.mentionsSynthesizer = true;
        Definition* definition = nullptr;
        if (const std::optional<std::string_view> name = instrumentNameOf(section.name)) {
            definition = inheriting ? define(*name, file.placeOf(section)) : known(*name);
            if (!definition) return;
            definition->place = file.placeOf(section);
        }
        std::map<std::string, int> linesSeen;
        for (const IniEntry& entry : section.entries) {
            if (flooded()) return;
            const EntryReader reader(file, entry, faults_);
            const std::string key = lowerCase(entry.key);
            if (definition) {
                if (inheriting && key == "like") inherit(reader, entry.value, *definition);
                if (!inheriting) readField(reader, key, linesSeen[key]++ == 0, *definition);
            } else if (inheriting) {
                equalsIgnoringCase(section.name, kListSection) ? readListed(reader) : readOption(reader, key);
            }
        }
    }

    Definition* known(std::string_view name) { return const_cast<Definition*>(bank_.find(name)); }

    Definition* define(std::string_view name, const Place& place) {
        if (Definition* existing = known(name)) return existing;
        if (name.empty() || bank_.definitions.size() == kMaxInstruments) {
            faults_.push_back(errorAt(
                place, name.empty() ? "an instrument needs a name"
                                    : fmt::format("a bank has at most {} instruments", kMaxInstruments)));
            return nullptr;
        }
        bank_.definitions.push_back({.name = std::string(name), .place = place});
        return &bank_.definitions.back();
    }

    void readOption(const EntryReader& reader, const std::string& key) {
        constexpr std::array<std::string_view, 2> kKeys{"profile", "update_rate"};
        if (key == kKeys[0]) {
            bank_.profile = readProfile(reader).value_or(bank_.profile);
        } else if (key == kKeys[1]) {
            bank_.updateRate = reader.number(reader.entry().value, "the update rate",
                                             {kMinUpdateRate, kMaxUpdateRate, false}, "Hz");
        } else {
            reader.failUnknown(reader.entry().key, "synthesizer option", kKeys);
        }
    }

    /// `ID = name, built-in`, or `ID = built-in`.
    void readListed(const EntryReader& reader) {
        const std::vector<std::string_view> fields = splitIniFields(reader.entry().value);
        if (fields.empty() || fields.size() > 2) {
            reader.fail(reader.entry().key,
                        "expected 'ID = name, built-in instrument', such as '100 = Melody, flute'");
            return;
        }
        Definition* definition = define(unquoted(fields[0]), reader.placeOf(fields[0]));
        if (!definition) return;
        if (definition->id != 0) {
            reader.fail(fields[0],
                        fmt::format("there is already an instrument named '{}'", definition->name));
            return;
        }
        inherit(reader, fields.back(), *definition);
        readId(reader, reader.entry().key, *definition);
    }

    static void readId(const EntryReader& reader, std::string_view text, Definition& definition) {
        const std::optional<double> id = reader.number(text, "an instrument's ID", {1, 0xFFFFFFFF});
        if (id) definition.id = static_cast<std::uint32_t>(*id);
    }

    void inherit(const EntryReader& reader, std::string_view name, Definition& definition) const {
        if (!builtIn_) return;
        const Definition* model = builtIn_->find(unquoted(name));
        if (!model) {
            std::vector<std::string_view> names;
            for (const Definition& other : builtIn_->definitions) names.push_back(other.name);
            reader.failUnknown(name, "built-in instrument", names);
            return;
        }
        Definition copy = *model;
        copy.name = std::move(definition.name);
        copy.id = definition.id;
        copy.place = definition.place;
        copy.like = model->name;
        // Its levels were set for linear volumes, whatever the bank's profile is.
        copy.profile = Profile::Spec1986;
        for (const WaveListField& field : kWaveListFields) {
            for (WaveText& wave : copy.*field.member) wave.place = reader.placeOf(name);
        }
        definition = std::move(copy);
    }

    void readWaveLine(const EntryReader& reader, bool first, std::vector<WaveText>& list) const {
        if (equalsIgnoringCase(reader.entry().value, kNoWave)) return list.clear();
        std::optional<WaveText> wave = readWave(reader, findFile_);
        if (!wave) return;
        if (first) list.clear();
        if (list.size() == kMaxKeySplits) {
            reader.fail(reader.entry().key, fmt::format("a list has at most {} waves", kMaxKeySplits));
        } else if (!list.empty() && wave->topKey <= list.back().topKey) {
            reader.fail(
                reader.entry().value,
                fmt::format("this wave is never played, as the one before it goes up to {}; list waves "
                            "from low to high, and end each but the last with 'up_to KEY'",
                            keyName(list.back().topKey)));
        } else {
            list.push_back(std::move(*wave));
        }
    }

    void readField(const EntryReader& reader, const std::string& key, bool first,
                   Definition& definition) const {
        const std::string_view value = reader.entry().value;
        for (const WaveListField& field : kWaveListFields) {
            if (key == field.key) return readWaveLine(reader, first, definition.*field.member);
        }
        const std::vector<std::string_view> keys = instrumentKeys();
        if (std::find(keys.begin(), keys.end(), key) == keys.end()) {
            reader.failUnknown(reader.entry().key, "instrument field", keys);
            return;
        }
        if (!first) reader.warn(reader.entry().key, fmt::format("'{}' is given twice; this one counts", key));
        for (const NumberField* field : kNumberFields) {
            if (key != field->key) continue;
            definition.*field->member =
                reader.number(value, fmt::format("'{}'", key), field->limits, field->unit);
        }
        if (key == "id") readId(reader, value, definition);
        if (key == "profile") definition.profile = readProfile(reader);
        if (key == "stereo") definition.stereo = readYesOrNo(reader).value_or(false);
        if (key == kHeldKey) definition.held = readHeldSteps(reader);
        if (key == kReleaseKey) definition.release = readReleaseSteps(reader);
        if (key == "asif") {
            definition.asifPath = findFile_(reader.file(), reader.entry(), value);
            definition.asifPlace = reader.placeOf(value);
        }
    }

    const FindFile& findFile_;
    const BankText* builtIn_;
    BankText bank_;
    Diagnostics faults_;
};

}  // namespace

std::optional<std::string_view> instrumentNameOf(std::string_view section) {
    const auto [word, name] = splitFirstWord(section);
    if (!equalsIgnoringCase(word, "Instrument")) return std::nullopt;
    return unquoted(name);
}

bool isInstrumentSection(std::string_view name) {
    return equalsIgnoringCase(name, kOptionsSection) || equalsIgnoringCase(name, kListSection) ||
           instrumentNameOf(name);
}

const Definition* BankText::find(std::string_view name) const {
    for (const Definition& definition : definitions) {
        if (equalsIgnoringCase(definition.name, name)) return &definition;
    }
    return nullptr;
}

BankText readBank(std::span<const IniFile> files, const FindFile& findFile, Diagnostics& diagnostics) {
    if (const std::optional<Place> place = placeOfSurplusLine(files)) {
        diagnostics.push_back(
            errorAt(*place, fmt::format("a bank has at most {} lines about instruments; none of them is read",
                                        kMaxInstrumentLines)));
        return {};
    }
    return BankReader(findFile, &builtInBank()).read(files, diagnostics);
}

const BankText& builtInBank() {
    static const BankText bank = [] {
        Diagnostics ignored;
        const IniFile file = parseIni("instruments.ini", std::string(kBuiltInText), ignored);
        return BankReader({}, nullptr).read({&file, 1}, ignored);
    }();
    return bank;
}

EnvelopeSteps envelopeSteps(const Definition& definition, const std::optional<EnvelopeSteps>& otherwise) {
    const EnvelopeSteps usual = otherwise.value_or(
        EnvelopeSteps{{{Step::Kind::Timed, kMaxValue, 10}, {}}, {{Step::Kind::Timed, 0, 100}}});
    return {definition.held.value_or(usual.held), definition.release.value_or(usual.release)};
}

}  // namespace trackside::synth
