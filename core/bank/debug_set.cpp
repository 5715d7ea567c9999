#include "core/bank/debug_set.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "core/base/paths.h"
#include "core/base/strings.h"

namespace trackside::bank {
namespace {

constexpr std::string_view kDebugExtension = ".hdbg";
constexpr std::size_t kMaxDebugParts = 1024;

Diagnostic unusable(Place place, std::string_view why) {
    return warningAt(std::move(place), fmt::format("{}; the code is shown as disassembly", why));
}

/// Gives the warning if the source is not the one that was built.
Status addSource(DebugInfo& debug, const NamedDebugFile& file, DebugFileReader& reader) {
    const std::string folder = folderOf(file.path);
    const std::string& name = file.contents.source;
    const std::string found = findIgnoringCase(folder, name).value_or(joinPath(folder, name));
    const std::string path =
        name.starts_with("..") ? joinPath(realPath(folderOf(found)), fileName(found)) : found;
    Result<std::string> text = reader.readText(path);
    if (!text)
        return unusable({file.path},
                        fmt::format("cannot use its source '{}' ({})", name, text.error().message));
    if (hashOf(asBytes(*text)) != file.contents.sourceHash) {
        return unusable({file.path}, fmt::format("it is stale: '{}' has changed since it was built", name));
    }
    const auto lineCount = std::ranges::count(*text, '\n') + 1;
    for (LineEntry entry : file.contents.lines) {
        if (entry.line > lineCount)
            return unusable({file.path}, fmt::format("'{}' has no line {}", name, entry.line));
        entry.file = static_cast<std::uint16_t>(debug.files.size());
        debug.lines.push_back(entry);
    }
    debug.files.push_back({path, std::move(*text)});
    return Done{};
}

Result<std::vector<NamedDebugFile>> readParts(const NamedDebugFile& main, DebugFileReader& reader) {
    const std::vector<std::string>& names = main.contents.parts;
    if (names.size() > kMaxDebugParts || std::set(names.begin(), names.end()).size() < names.size()) {
        return unusable({main.path},
                        fmt::format("it names a part twice, or more than the limit of {}", kMaxDebugParts));
    }
    std::vector<NamedDebugFile> parts;
    for (const std::string& name : names) {
        const std::string path =
            findIgnoringCase(folderOf(main.path), name).value_or(joinPath(folderOf(main.path), name));
        Result<DebugFile> part = reader.read(path);
        if (!part) return unusable(part.error().place, part.error().message);
        if (part->codeHash != main.contents.codeHash)
            return unusable({path}, "it is stale: it belongs to another build");
        parts.push_back({path, std::move(*part)});
    }
    return parts;
}

void addNames(Program& program, const DebugFile& file, const std::string& source) {
    for (const Label& label : file.labels) {
        if (label.address <= program.code.size()) program.debug.labels.push_back(label);
    }
    for (const DebugFile::NamedTrack& named : file.tracks) {
        const auto track = program.tracks.find(named.id);
        if (track == program.tracks.end()) continue;
        track->second.name = named.name;
        if (!source.empty() && named.line > 0) track->second.definedAt = {source, named.line, 1};
    }
}

}  // namespace

std::vector<NamedDebugFile> makeDebugFiles(const Program& program, ByteView hitFile,
                                           const std::string& hitPath) {
    const DebugInfo& debug = program.debug;
    const std::uint64_t codeHash = hashOf(hitFile);
    std::vector<NamedDebugFile> files;
    std::map<std::string, std::size_t> indexOfSource;
    std::map<std::string, int> stemUses;
    for (const SourceFile& source : debug.files) {
        std::string suffix;
        if (!files.empty()) {
            const int uses = ++stemUses[lowerCase(stemOf(source.path))];
            suffix = fmt::format("{}.{}", uses > 1 ? fmt::format("-{}", uses) : "", stemOf(source.path));
        }
        const std::string name = fmt::format("{}{}{}", stemOf(hitPath), suffix, kDebugExtension);
        if (!files.empty()) files.front().contents.parts.push_back(name);
        indexOfSource.emplace(source.path, files.size());
        files.push_back(
            {joinPath(folderOf(hitPath), name),
             {pathToStore(source.path, folderOf(hitPath)), hashOf(asBytes(source.text)), codeHash}});
    }
    files.front().contents.dialect = program.dialect;
    files.front().contents.constants = debug.constants;
    for (const LineEntry& entry : debug.lines) files[entry.file].contents.lines.push_back(entry);
    for (const Label& label : debug.labels) {
        const LineEntry* entry = debug.entryAt(label.address);
        files[entry != nullptr ? entry->file : 0].contents.labels.push_back(label);
    }
    for (const auto& [id, track] : program.tracks) {
        if (!program.entryPoints.contains(id) || track.name.empty()) continue;
        const auto source = indexOfSource.find(track.definedAt.file);
        const bool inSource = source != indexOfSource.end();
        files[inSource ? source->second : 0].contents.tracks.push_back(
            {id, inSource ? track.definedAt.line : 0, track.name});
    }
    return files;
}

std::optional<NamedDebugFile> findDebugFile(const std::string& hitPath, ByteView hitFile,
                                            const SourceReader& sources, Diagnostics& warnings) {
    const std::optional<std::string> path = findSideFile(hitPath, kDebugExtension);
    if (!path) return std::nullopt;
    Result<DebugFile> file = DebugFileReader(sources).read(*path);
    if (file && file->codeHash == hashOf(hitFile)) return NamedDebugFile{*path, std::move(*file)};
    warnings.push_back(
        file ? unusable({*path}, fmt::format("it is stale: '{}' has changed since", fileName(hitPath)))
             : unusable(file.error().place, file.error().message));
    return std::nullopt;
}

void applyDebugFiles(Program& program, NamedDebugFile main, const SourceReader& sources,
                     Diagnostics& warnings) {
    DebugInfo& debug = program.debug;
    debug.constants = std::move(main.contents.constants);
    DebugFileReader reader(sources);
    Result<std::vector<NamedDebugFile>> parts = readParts(main, reader);
    Status status = parts ? Status(Done{}) : parts.error();
    std::vector<NamedDebugFile> files = parts ? std::move(*parts) : std::vector<NamedDebugFile>();
    files.insert(files.begin(), std::move(main));
    for (const NamedDebugFile& file : files) {
        program.inputFiles.push_back(file.path);
        if (status) status = addSource(debug, file, reader);
    }
    if (!status) {
        warnings.push_back(status.error());
        debug.files.clear();
        debug.lines.clear();
    }
    for (const SourceFile& source : debug.files) program.inputFiles.push_back(source.path);
    // The hash of the code vouches for the names even when the source has moved on.
    for (std::size_t i = 0; i < files.size(); ++i)
        addNames(program, files[i].contents, status ? debug.files[i].path : "");
    std::ranges::stable_sort(debug.lines, {}, &LineEntry::address);
    std::ranges::stable_sort(debug.labels, {}, &Label::address);
}

BuildRecord::BuildRecord(const std::string& path, const SourceReader& sources)
    : sources_(sources), folder_(folderOf(path)) {
    const std::optional<std::string> found = findSideFile(path, kDebugExtension);
    if (!found) return;
    if (Result<DebugFile> file = DebugFileReader(sources).read(*found)) file_ = std::move(*file);
}

bool BuildRecord::wrote(const std::string& path) const {
    const auto found = file_.written.find(relativePath(path, folder_));
    return found != file_.written.end() && found->second == hashOfFile(path, sources_);
}

bool BuildRecord::builtFrom(const std::string& source) const {
    return !file_.source.empty() && samePath(joinPath(folder_, file_.source), source);
}

std::optional<std::uint64_t> BuildRecord::hashOfFile(const std::string& path, const SourceReader& sources) {
    if (extensionOf(path) == ".wav") {
        const Result<Bytes> bytes = readFile(path);
        return bytes ? std::optional(hashOf(*bytes)) : std::nullopt;
    }
    const Result<std::string> text = sources.read(path);
    return text ? std::optional(hashOf(asBytes(*text))) : std::nullopt;
}

}  // namespace trackside::bank
