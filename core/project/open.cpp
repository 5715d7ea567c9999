#include "core/project/open.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <unordered_set>

#include "core/assembler/directives.h"
#include "core/assembler/listing.h"
#include "core/bank/load.h"
#include "core/base/folder_index.h"
#include "core/base/paths.h"
#include "core/game/side_files.h"
#include "core/hit/container.h"
#include "core/program/attributes.h"
#include "core/project/file_kind.h"
#include "core/project/inputs.h"
#include "core/project/link.h"
#include "core/project/lone_sounds.h"
#include "core/project/program_size.h"
#include "core/tune/compiler/compile.h"

namespace trackside {
namespace {

constexpr std::int64_t kMaxPreloadedValues = std::int64_t{8} << 20;
constexpr int kMaxPreloadedPatches = 256;

bool keepsRecordsApart(hit::Dialect dialect) {
    return dialect == hit::Dialect::Tso || dialect == hit::Dialect::Sc4;
}

/// Within limits, so that a whole game still opens at once. The rest load when they first play.
void preloadPatches(const Program& program) {
    std::int64_t values = 0;
    int count = 0;
    for (const auto& [id, patch] : program.patches) {
        if (!patch->sample || attributeValue(patch->attributes, program.dialect, hit::Role::Preload) == 0)
            continue;
        if (const Result<SampleFormat> format = patch->sample->format())
            values += format->frames * format->channels;
        patch->sample->load();
        if (++count == kMaxPreloadedPatches || values > kMaxPreloadedValues) return;
    }
}

/// A set whose code has been read, and none of a game's side files yet.
struct LoadedSet {
    const SetInput* input = nullptr;
    game::Part part;
    game::SideFiles sideFiles;
    Bytes hitFile;
};

/// A `jump` is only read whole if its label ID is known, and that may be another file's.
Diagnostics attachListingAmong(Program& program, ByteView file,
                               const std::unordered_set<std::uint32_t>& allLabelIds) {
    constexpr Address kElsewhere = UINT32_MAX;
    const std::uint8_t jump = hit::instructionFor(program.dialect, hit::Op::Jump)->opcode;
    for (std::size_t at = 1; !program.labelIds.empty() && holds(file, at, 4); ++at) {
        if (file[at - 1] == jump && allLabelIds.contains(readU32(file, at))) {
            program.labelIds.emplace(readU32(file, at), kElsewhere);
        }
    }
    Diagnostics warnings = assembler::attachListing(program, file);
    std::erase_if(program.labelIds, [](const auto& label) { return label.second == kElsewhere; });
    return warnings;
}

class Opener {
public:
    Opener(const OpenOptions& options, Diagnostics& diagnostics)
        : options_(options),
          diagnostics_(diagnostics),
          reading_(options.sources, options.root, diagnostics) {}

    ProgramPtr open(std::span<const std::string> paths) {
        for (const std::string& path : paths) {
            if (const Status added = addInput(inputs_, path, reading_); !added)
                diagnostics_.push_back(added.error());
        }
        if (inputs_.sets.size() > kMaxSets) {
            diagnostics_.push_back(errorAt(
                {paths.front()},
                fmt::format("there are {} HIT files; the limit is {}", inputs_.sets.size(), kMaxSets)));
            return nullptr;
        }
        const bool allFound = !hasErrors(diagnostics_);
        if (!loadSets() || !allFound) return nullptr;
        findRecordsOfSets();
        const hit::Dialect dialect = chooseDialect();
        if (!dropOtherDialects(dialect)) return nullptr;
        Program program = link(dialect);
        addLoneSounds(program, inputs_, diagnostics_);
        if (sets_.empty() && program.patches.empty() && program.tracks.empty() && program.hitLists.empty()) {
            if (!hasErrors(diagnostics_)) {
                diagnostics_.push_back(
                    errorAt({paths.front()}, "found no HIT file, track, hit list or sample here"));
            }
            return nullptr;
        }
        const std::unordered_set<std::string> known(program.inputFiles.begin(), program.inputFiles.end());
        for (const std::string& file : reading_.filesRead()) {
            if (!known.contains(file)) program.inputFiles.push_back(file);
        }
        preloadPatches(program);
        return std::make_shared<const Program>(std::move(program));
    }

private:
    /// A broken file that the user named fails the whole. One that was only found is left out.
    bool loadSets() {
        bool loaded = true;
        ProgramSize size;
        for (const SetInput& input : inputs_.sets) {
            Diagnostics faults;
            std::optional<LoadedSet> set = loadSet(input, faults);
            if (const Status fits = set ? size.add(set->part.program, input.file.name()) : Done{}; !fits) {
                diagnostics_.push_back(fits.error());
                return false;
            }
            if (set) sets_.push_back(std::move(*set));
            loaded = loaded && (set || !input.named);
            if (input.named) {
                append(diagnostics_, std::move(faults));
                continue;
            }
            for (const Diagnostic& fault : faults) reading_.warn(fault.place, fault.message);
        }
        return loaded;
    }

    std::optional<LoadedSet> loadSet(const SetInput& input, Diagnostics& faults) {
        LoadedSet set{&input};
        if (input.kind == SetInput::Kind::Hot) {
            set.sideFiles = game::findSideFiles(input.file, reading_);
            return set;
        }
        std::optional<bank::Bank> bank =
            input.kind == SetInput::Kind::Hit
                ? loadHit(set, faults)
                : bank::loadSource(input.file.path, {options_.dialect, options_.sources}, faults);
        if (std::optional<bank::Bank> edited = loadSourceOfHit(set, bank)) {
            bank = std::move(edited);
            faults.clear();
            set.hitFile.clear();
        }
        if (!bank) return std::nullopt;
        set.part.program = std::move(bank->program);
        if (set.part.program.dialect == hit::Dialect::Design) return set;
        const bool isMember = !input.file.member.empty() && !bank->fromSource;
        set.sideFiles = game::findSideFiles(isMember ? input.file : StoredFile{bank->setPath}, reading_);
        if (!bank->readsSet) set.sideFiles = {set.sideFiles.folder};
        set.sideFiles.hotLines = std::move(bank->hotLines);
        set.sideFiles.fromSource = bank->fromSource;
        return set;
    }

    /// The source is the user's own work, so its errors stay errors. Empty if the HIT file must do.
    std::optional<bank::Bank> loadSourceOfHit(const LoadedSet& set, const std::optional<bank::Bank>& built) {
        const std::string& path = set.input->source;
        if (path.empty()) return std::nullopt;
        std::optional<hit::Dialect> dialect = options_.dialect;
        if (const Result<std::string> text = options_.sources.read(path); text && !dialect)
            dialect = assembler::dialectOfSource(*text);
        if (!dialect && built) dialect = built->program.dialect;
        std::optional<bank::Bank> bank = bank::loadSource(path, {dialect, options_.sources}, diagnostics_);
        const std::string hitName = fileName(game::apparentPath(set.input->file));
        if (!bank) {
            reading_.warn({path}, fmt::format("this has errors, so {} plays in its place", hitName));
        } else if (bank->file != set.hitFile) {
            reading_.warn({path}, fmt::format("this plays in place of {}, whose code differs", hitName));
        }
        return bank;
    }

    std::optional<bank::Bank> loadHit(LoadedSet& set, Diagnostics& faults) {
        const SetInput& input = *set.input;
        if (input.named) {
            Result<Bytes> bytes = readFile(input.file.path, hit::kMaxHitFileBytes);
            if (!bytes) faults.push_back(bytes.error());
            if (!bytes) return std::nullopt;
            set.hitFile = std::move(*bytes);
        } else {
            std::optional<Bytes> bytes = reading_.bytes(input.file);
            if (!bytes) return std::nullopt;
            set.hitFile = std::move(*bytes);
        }
        return bank::loadHit(input.file.name(), set.hitFile,
                             {options_.dialect ? options_.dialect : input.dialect, options_.sources}, faults);
    }

    /// The records that lie around a HIT file also tell SimCity 4's from that of The Sims Online.
    void findRecordsOfSets() {
        for (const LoadedSet& set : sets_) {
            if (set.input->named && keepsRecordsApart(set.part.program.dialect)) {
                addResourcesNear(inputs_, folderOf(set.input->file.path), reading_);
            }
        }
        const auto isSc4 = [](const game::Resource& resource) {
            return resource.dialect == hit::Dialect::Sc4;
        };
        if (options_.dialect || std::ranges::none_of(inputs_.resources, isSc4)) return;
        for (LoadedSet& set : sets_) {
            Program& program = set.part.program;
            const bool isGuess = program.debug.files.empty() && !set.sideFiles.evt && !set.sideFiles.hsm;
            if (program.dialect == hit::Dialect::Tso && isGuess) program.dialect = hit::Dialect::Sc4;
        }
    }

    /// That of the first file that the user named, or else the commonest.
    hit::Dialect chooseDialect() const {
        std::array<int, hit::kDialectCount> counts{};
        for (const LoadedSet& set : sets_) {
            if (set.input->kind == SetInput::Kind::Hot) continue;
            if (set.input->named) return set.part.program.dialect;
            ++counts[static_cast<int>(set.part.program.dialect)];
        }
        const auto commonest = std::ranges::max_element(counts);
        if (*commonest > 0) return static_cast<hit::Dialect>(commonest - counts.begin());
        if (options_.dialect) return *options_.dialect;
        for (const game::Resource& resource : inputs_.resources) {
            if (resource.dialect) return *resource.dialect;
        }
        if (!sets_.empty()) return hit::Dialect::Sims1;
        return inputs_.resources.empty() ? hit::Dialect::Design : hit::Dialect::Sc4;
    }

    bool dropOtherDialects(hit::Dialect dialect) {
        bool keptAllNamed = true;
        for (LoadedSet& set : sets_) {
            hit::Dialect& own = set.part.program.dialect;
            if (set.input->kind == SetInput::Kind::Hot)
                own = dialect == hit::Dialect::Design ? hit::Dialect::Sims1 : dialect;
            if (own == dialect) continue;
            keptAllNamed = keptAllNamed && !set.input->named;
            diagnostics_.push_back(
                {set.input->named ? Severity::Error : Severity::Warning,
                 {set.input->file.name()},
                 fmt::format("this is in the dialect {}, and cannot be loaded with files in {}",
                             hit::rulesOf(own).option, hit::rulesOf(dialect).option)});
        }
        std::erase_if(sets_, [dialect](const LoadedSet& set) { return set.part.program.dialect != dialect; });
        return keptAllNamed;
    }

    game::Resources readRecords(hit::Dialect dialect) {
        if (!keepsRecordsApart(dialect)) return {};
        for (const LoadedSet& set : sets_) {
            for (const std::string& root : set.part.sampleRoots) addResourcesNear(inputs_, root, reading_);
        }
        std::stable_partition(inputs_.resources.begin(), inputs_.resources.end(),
                              [](const game::Resource& resource) { return resource.file.member.empty(); });
        return game::readResources(inputs_.resources, dialect, reading_);
    }

    void complete(LoadedSet& set, const game::Resources& resources) {
        Program& program = set.part.program;
        if (set.hitFile.empty()) return;
        if (program.dialect == hit::Dialect::Sims1 && !set.sideFiles.hot) {
            reading_.warn({set.input->file.name()},
                          "there is no .hot file beside this, so it has no tracks to play");
        }
        for (auto& [id, track] : program.tracks) {
            const auto record = resources.tracks.find(id);
            if (track.name.empty() && record != resources.tracks.end())
                track.name = record->second.track.name;
        }
        if (program.debug.files.empty())
            append(diagnostics_, attachListingAmong(program, set.hitFile, labelIds_));
    }

    Program link(hit::Dialect dialect) {
        for (LoadedSet& set : sets_) {
            if (dialect != hit::Dialect::Design) game::addSideFiles(set.part, set.sideFiles, reading_);
            for (const auto& [id, address] : set.part.program.labelIds) labelIds_.insert(id);
        }
        game::Resources resources = readRecords(dialect);
        std::vector<game::Part> parts;
        for (LoadedSet& set : sets_) {
            complete(set, resources);
            parts.push_back(std::move(set.part));
        }
        game::Part linked = linkParts(std::move(parts), dialect, reading_);
        if (keepsRecordsApart(dialect)) game::addResources(linked.program, std::move(resources), reading_);
        resolveReferences(linked, reading_);
        return std::move(linked.program);
    }

    const OpenOptions& options_;
    Diagnostics& diagnostics_;
    game::Reading reading_;
    Inputs inputs_;
    std::vector<LoadedSet> sets_;
    std::unordered_set<std::uint32_t> labelIds_;  ///< of all the sets
};

}  // namespace

Opened openProgram(std::span<const std::string> paths, const OpenOptions& options) {
    if (paths.empty()) return {nullptr, {failure("there is no file to open")}};
    if (paths.size() == 1 && kindOfFile(paths.front()) == FileKind::Tune)
        return tune::openTune(paths.front(), options);
    const FolderIndex folders;
    Opened opened;
    opened.program = Opener(options, opened.diagnostics).open(paths);
    return opened;
}

Opened openProgram(const std::string& path, const OpenOptions& options) {
    return openProgram(std::span(&path, 1), options);
}

}  // namespace trackside
