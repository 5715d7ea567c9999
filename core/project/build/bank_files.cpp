#include "core/project/build/bank_files.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "core/bank/bank_ini.h"
#include "core/base/paths.h"
#include "core/base/strings.h"
#include "core/hit/container.h"
#include "core/hit/registers.h"
#include "core/project/build/stored_paths.h"

namespace trackside::build {
namespace {

std::string iniHead() {
    return fmt::format("[Options]\nVersion={}\n", bank::kIniVersion);
}

/// Copies `.ini` text, making the paths in it start from another folder.
class PathMover {
public:
    PathMover(const std::vector<bank::NamedPath>& paths, const std::string& toFolder) {
        StoredPaths stored(toFolder);
        for (const bank::NamedPath& named : paths) {
            fields_[named.field.data()] = {named.field.size(), '"' + stored.to(named.path) + '"'};
        }
    }

    std::string moved(std::string_view text) const {
        std::string result;
        const char* done = text.data();
        const char* const end = text.data() + text.size();
        for (auto field = fields_.lower_bound(done); field != fields_.lower_bound(end); ++field) {
            result.append(done, field->first).append(field->second.replacement);
            done = field->first + field->second.size;
        }
        return result.append(done, end);
    }

private:
    struct Field {
        std::size_t size = 0;
        std::string replacement;
    };

    std::map<const char*, Field> fields_;
};

bool isSourceText(const IniFile& file, const Program& program) {
    return std::ranges::find(program.debug.files, file.path, &SourceFile::path) != program.debug.files.end();
}

std::string listLinesAsIni(const IniFile& file, const PathMover& mover) {
    std::string text;
    for (const IniSection& section : file.sections) {
        if (!bank::isBankSection(section.name)) continue;
        text += fmt::format("\n[{}]\n", section.name);
        for (const IniEntry& entry : section.entries)
            text += fmt::format("{}={}\n", entry.key, mover.moved(entry.value));
    }
    return text;
}

/// So that the tracks keep their names without the `.hdbg`.
std::string unlistedTracksAsIni(const bank::Bank& bank) {
    std::set<Id> listed;
    for (const IniFile& file : bank.iniFiles) {
        for (const IniSection& section : file.sections) {
            if (!equalsIgnoringCase(section.name, "Tracks")) continue;
            for (const IniEntry& entry : section.entries)
                listed.insert(static_cast<Id>(parseInteger(entry.key).value_or(0)));
        }
    }
    std::string text;
    for (const auto& [id, track] : bank.program.tracks) {
        if (!listed.contains(id) && !track.name.empty())
            text += fmt::format("{}={}\n", id, iniField(track.name));
    }
    return text.empty() ? text : "\n[Tracks]\n" + text;
}

std::string namedAttributes(const std::vector<Attribute>& attributes) {
    std::string text;
    for (const Attribute& attribute : attributes) {
        text += fmt::format(",{}={}", hit::nameOf(hit::Dialect::Design, {attribute.number}), attribute.value);
    }
    return text;
}

/// Only letters and digits of the patch's name are used: it comes from a file, and must not choose the
/// folder.
std::string wavNameOf(const Patch& patch) {
    constexpr std::size_t kLongestName = 32;
    std::string name = lowerCase(patch.name.substr(0, kLongestName));
    std::ranges::replace_if(
        name, [](char c) { return (c < 'a' || c > 'z') && (c < '0' || c > '9'); }, '_');
    return fmt::format("{:04}-{}.wav", patch.id, name);
}

std::optional<Loss> soundsWrong(const std::string& /*theirs*/) {
    return Loss{Severity::Error, "the bank would not play right with it"};
}

}  // namespace

std::vector<SideFile> sideFilesOfSource(const bank::Bank& bank, const std::string& out) {
    const std::string path = findSideFile(out, ".ini").value_or(withExtension(out, ".ini"));
    const PathMover mover(bank.paths, folderOf(out));
    const bool hasIni = !bank.iniFiles.empty() && !isSourceText(bank.iniFiles.front(), bank.program);
    std::string text = hasIni ? mover.moved(*bank.iniFiles.front().text) : iniHead();
    if (!text.ends_with('\n')) text += '\n';
    bool listsDefineSomething = false;
    for (const IniFile& file : std::span(bank.iniFiles).subspan(hasIni ? 1 : 0)) {
        text += listLinesAsIni(file, mover);
        listsDefineSomething |= std::ranges::any_of(file.sections, [](const IniSection& section) {
            return bank::isBankSection(section.name) && !equalsIgnoringCase(section.name, "Options");
        });
    }
    const bool isOwnIni = hasIni && samePath(bank.iniFiles.front().path, path);
    if (isOwnIni && !listsDefineSomething) return {};
    const Loss loss{Severity::Warning, isOwnIni
                                           ? "the bank lacks what the source's list lines define"
                                           : "the bank plays with its patches and tracks, not the source's"};
    return {{.path = path, .text = text + unlistedTracksAsIni(bank), .lossIfKept = [loss](const auto&) {
                 return std::optional(loss);
             }}};
}

std::vector<SideFile> sideFilesOfProgram(const Program& program, const std::string& out) {
    std::vector<SideFile> files;
    std::string text = iniHead();
    if (program.autoStart != 0) text += fmt::format("AutoStart={}\n", program.autoStart);
    text += "\n[Patches]\n";
    for (const auto& [id, patch] : program.patches) {
        if (!patch->sample) continue;
        std::string folder = stemOf(out) + ".samples";
        std::ranges::replace_if(
            folder, [](char c) { return c == '"' || c == '\\'; }, '_');
        const std::string name = folder + "/" + wavNameOf(*patch);
        files.push_back(
            {.path = joinPath(folderOf(out), name), .sample = patch->sample, .lossIfKept = soundsWrong});
        text += fmt::format("{}={},0,{}{}{}\n", id, iniField(patch->name), iniField(name),
                            namedAttributes(patch->attributes),
                            patch->semitone ? fmt::format(",note={}", *patch->semitone) : "");
    }
    text += "\n[Tracks]\n";
    for (const auto& [id, track] : program.tracks) {
        text += fmt::format("{}={}{}\n", id, iniField(track.name), namedAttributes(track.attributes));
    }
    files.push_back({.path = withExtension(out, ".ini"), .text = text, .lossIfKept = soundsWrong});
    return files;
}

Bytes hitFileOf(const Program& program) {
    const Bytes header = hit::standardHeader(hit::Dialect::Design);
    hit::Container parts{header, program.code};
    for (const auto& [id, track] : program.tracks) {
        if (track.entry) parts.entries.push_back({id, *track.entry});
    }
    std::ranges::stable_sort(parts.entries, {}, &hit::EntryPoint::offset);
    return hit::writeDesignFile(parts);
}

}  // namespace trackside::build
