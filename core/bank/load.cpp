#include "core/bank/load.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "core/bank/bank_ini.h"
#include "core/bank/debug_set.h"
#include "core/base/paths.h"
#include "core/base/strings.h"
#include "core/hit/container.h"

namespace trackside::bank {
namespace {

using assembler::SymbolKind;

void setCode(Program& program, const std::string& path, const hit::Container& container) {
    program.code.assign(container.code.begin(), container.code.end());
    program.modules = {{path, 0, static_cast<Address>(program.code.size())}};
    for (const hit::EntryPoint& entry : container.entries) {
        const bool inGameHeader =
            program.dialect != hit::Dialect::Design && entry.offset < hit::kGameHeaderSize;
        if (entry.id == 0 || entry.offset > program.code.size() || inGameHeader) continue;
        program.entryPoints[entry.id] = entry.offset;
        program.tracks[entry.id].id = entry.id;
        program.tracks[entry.id].entry = entry.offset;
    }
}

void readIniFile(Bank& bank, const std::string& path, const SourceReader& sources, Diagnostics& diagnostics) {
    bank.program.inputFiles.push_back(path);
    Result<std::string> text = sources.read(path);
    if (text) bank.iniFiles.push_back(parseIni(path, std::move(*text), diagnostics));
    if (!text) diagnostics.push_back(text.error());
}

/// Keeps the sections that belong to a HOT file, which shares `[Options]` with a bank's `.ini`.
void addHotLines(Bank& bank, IniFile file) {
    std::erase_if(file.sections, [](const IniSection& section) {
        return isBankSection(section.name) && !equalsIgnoringCase(section.name, "Options");
    });
    if (!file.sections.empty()) bank.hotLines.push_back(std::move(file));
}

/// The names that a HOT file gives in the second field of its patches and tracks.
void addHotNames(assembler::SymbolIndex& names, const IniFile& file) {
    for (const IniSection& section : file.sections) {
        const bool isPatch = equalsIgnoringCase(section.name, "Patch");
        if (!isPatch && !equalsIgnoringCase(section.name, "Track")) continue;
        for (const IniEntry& entry : section.entries) {
            const std::vector<std::string_view> fields = splitIniFields(entry.value);
            const std::optional<std::int64_t> id = parseInteger(entry.key);
            if (!id || fields.size() < 2) continue;
            names.push_back({std::string(unquoted(fields[1])),
                             isPatch ? SymbolKind::Patch : SymbolKind::Track, static_cast<std::int32_t>(*id),
                             file.placeOf(entry, fields[1])});
        }
    }
}

/// Assembles a source, reading its side files between the assembler's two passes.
class SourceLoader {
public:
    SourceLoader(const std::string& path, const LoadOptions& options, Diagnostics& diagnostics)
        : path_(path), options_(options), diagnostics_(diagnostics) {}

    assembler::Assembly assemble(bool findReferences) {
        const auto sideNames = [this](hit::Dialect dialect, const auto& side) {
            return readSideFiles(dialect, side);
        };
        return assembler::assemble(path_, options_.sources, {options_.dialect, sideNames, findReferences});
    }

    std::optional<Bank> load() {
        assembler::Assembly assembly = assemble(false);
        diagnostics_.insert(diagnostics_.begin(), assembly.diagnostics.begin(), assembly.diagnostics.end());
        if (!ini_) return std::nullopt;
        Program& program = bank_.program;
        for (const Track& written : assembly.tracks) {
            Track& track = program.tracks[written.id];
            // Code in the source may use either name, so the `.ini`'s stays the track's own.
            track = {written.id, track.name.empty() ? written.name : track.name, written.definedAt,
                     written.entry};
        }
        program.debug = std::move(assembly.debug);
        if (!assembly.file.empty()) takeCode(assembly);
        ini_->finish();
        if (hasErrors(diagnostics_)) return std::nullopt;

        for (const SourceFile& file : program.debug.files) program.inputFiles.push_back(file.path);
        for (const assembler::Symbol& symbol : sideNames_)
            program.debug.constants.emplace(lowerCase(symbol.name), symbol.value);
        bank_.fromSource = true;
        bank_.paths = ini_->paths();
        return std::move(bank_);
    }

private:
    void takeCode(assembler::Assembly& assembly) {
        Program& program = bank_.program;
        bank_.file = std::move(assembly.file);
        bank_.numberedLabels = std::move(assembly.numberedLabels);
        Diagnostics oddities;
        const Result<hit::Container> container =
            hit::readContainer(bank_.file, path_, program.dialect, oddities);
        if (!container) return diagnostics_.push_back(container.error());
        setCode(program, path_, *container);
        if (hit::rulesOf(program.dialect).branchOperand == hit::BranchOperand::LabelId) {
            for (const assembler::NumberedLabel& label : bank_.numberedLabels)
                program.labelIds[label.id] = label.address;
        }
        std::vector<Label>& labels = program.debug.labels;
        for (auto& [id, track] : program.tracks) {
            if (!track.entry) continue;
            const auto label = std::ranges::lower_bound(labels, *track.entry, {}, &Label::address);
            if (label == labels.end() || label->address != *track.entry) continue;
            if (track.name.empty()) track.name = label->name;
            if (track.definedAt.line == 0) track.definedAt = program.debug.placeOf(*track.entry);
            const auto end = std::ranges::upper_bound(labels, *track.entry, {}, &Label::address);
            label->startsRoutine |= std::ranges::none_of(label, end, &Label::startsRoutine);
        }
    }

    assembler::SymbolIndex readSideFiles(hit::Dialect dialect, const assembler::SideDirectives& side) {
        bank_.program.dialect = dialect;
        if (const std::optional<std::string> ini = findIni(side))
            readIniFile(bank_, *ini, options_.sources, diagnostics_);
        bank_.iniFiles.insert(bank_.iniFiles.end(), side.lists.begin(), side.lists.end());
        ini_.emplace(bank_.program, bank_.iniFiles, diagnostics_);
        ini_->declare();
        const auto add = [this](const auto& item, SymbolKind kind) {
            if (!item.name.empty())
                sideNames_.push_back({item.name, kind, static_cast<std::int32_t>(item.id), item.definedAt});
        };
        for (const auto& [id, patch] : bank_.program.patches) add(*patch, SymbolKind::Patch);
        for (const auto& [id, track] : bank_.program.tracks) add(track, SymbolKind::Track);
        for (const auto& [id, list] : bank_.program.hitLists) add(list, SymbolKind::HitList);
        if (dialect != hit::Dialect::Design) findGameSet(side);
        return sideNames_;
    }

    std::string pathOf(const assembler::NamedFile& file) const {
        const std::string folder = folderOf(file.namedAt.file);
        return findIgnoringCase(folder, file.name).value_or(joinPath(folder, file.name));
    }

    /// What a build of this very source left beside it is output, not input.
    bool isOwnOutput(const std::string& sideFile) const {
        const BuildRecord record(sideFile, options_.sources);
        return record.builtFrom(path_) && record.wrote(sideFile);
    }

    std::optional<std::string> findIni(const assembler::SideDirectives& side) {
        std::optional<std::string> found;
        if (side.iniFile && extensionOf(side.iniFile->name) != ".hot") {
            found = findIgnoringCase(folderOf(side.iniFile->namedAt.file), side.iniFile->name);
            // To Maxis's assembler the directive names a file to write, so in a game's source it may be
            // absent.
            if (!found && side.lists.empty() && bank_.program.dialect == hit::Dialect::Design) {
                diagnostics_.push_back(
                    warningAt(side.iniFile->namedAt, fmt::format("'{}' is missing", side.iniFile->name)));
            }
        }
        if (!found) found = findSideFile(path_, ".ini");
        return found && !isOwnOutput(*found) ? found : std::nullopt;
    }

    void findGameSet(const assembler::SideDirectives& side) {
        for (const IniFile& file : bank_.iniFiles) addHotLines(bank_, file);
        for (auto file = bank_.hotLines.rbegin(); file != bank_.hotLines.rend(); ++file)
            addHotNames(sideNames_, *file);
        const std::array stems = {side.iniFile ? pathOf(*side.iniFile) : path_,
                                  side.symbolFile ? pathOf(*side.symbolFile) : path_, path_};
        const auto stem =
            std::ranges::find_if(stems, [this](const std::string& path) { return hasSet(path); });
        bank_.readsSet = stem != stems.end();
        bank_.setPath = bank_.readsSet ? *stem : path_;
        if (const std::optional<IniFile> hot =
                bank_.readsSet ? readHotOfSet(*stem, options_.sources) : std::nullopt) {
            addHotNames(sideNames_, *hot);
        }
    }

    bool hasSet(const std::string& stem) const {
        return std::ranges::any_of(std::array{".hot", ".evt", ".hsm"}, [&](const char* extension) {
            const std::optional<std::string> found = findSideFile(stem, extension);
            return found && !isOwnOutput(*found);
        });
    }

    const std::string& path_;
    const LoadOptions& options_;
    Diagnostics& diagnostics_;
    Bank bank_;
    std::optional<BankIniReader> ini_;
    assembler::SymbolIndex sideNames_;
};

hit::Dialect detectDialect(const std::string& path, ByteView bytes) {
    const hit::Dialect guess = hit::guessDialect(bytes);
    return guess == hit::Dialect::Tso && findSideFile(path, ".hdb") ? hit::Dialect::Sc4 : guess;
}

}  // namespace

std::optional<Bank> loadSource(const std::string& path, const LoadOptions& options,
                               Diagnostics& diagnostics) {
    Diagnostics own;
    std::optional<Bank> bank = SourceLoader(path, options, own).load();
    append(diagnostics, std::move(own));
    return bank;
}

std::optional<IniFile> readHotOfSet(const std::string& setPath, const SourceReader& sources) {
    const std::optional<std::string> path = findSideFile(setPath, ".hot");
    if (!path) return std::nullopt;
    Result<std::string> text = sources.read(*path);
    Diagnostics reportedOnOpening;
    return text ? std::optional(parseIni(*path, std::move(*text), reportedOnOpening)) : std::nullopt;
}

assembler::SymbolIndex indexSource(const std::string& path, const LoadOptions& options) {
    Diagnostics ignored;
    return SourceLoader(path, options, ignored).assemble(true).symbols;
}

std::optional<Bank> loadHit(const std::string& path, ByteView bytes, const LoadOptions& options,
                            Diagnostics& diagnostics) {
    Diagnostics own;
    std::optional<NamedDebugFile> debug = findDebugFile(path, bytes, options.sources, own);
    const std::optional<hit::Dialect> named =
        options.dialect || !debug ? options.dialect : debug->contents.dialect;
    Bank bank{.setPath = path};
    Program& program = bank.program;
    program.dialect = named ? *named : detectDialect(path, bytes);
    const Result<hit::Container> container = hit::readContainer(bytes, path, program.dialect, own);
    if (!container) {
        diagnostics.push_back(container.error());
        return std::nullopt;
    }
    setCode(program, path, *container);
    program.inputFiles.push_back(path);
    if (debug) applyDebugFiles(program, std::move(*debug), options.sources, own);

    const bool hasHot = program.dialect != hit::Dialect::Design && findSideFile(path, ".hot");
    if (const auto ini = hasHot ? std::nullopt : findSideFile(path, ".ini"))
        readIniFile(bank, *ini, options.sources, own);
    if (program.dialect != hit::Dialect::Design && !bank.iniFiles.empty())
        addHotLines(bank, bank.iniFiles.front());
    BankIniReader ini(program, bank.iniFiles, own);
    ini.declare();
    ini.finish();
    const bool failed = hasErrors(own);
    append(diagnostics, std::move(own));
    return failed ? std::nullopt : std::optional(std::move(bank));
}

}  // namespace trackside::bank
