#include "core/project/inputs.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "core/base/paths.h"
#include "core/base/strings.h"
#include "core/project/file_kind.h"
#include "core/sample/sample_file.h"

namespace trackside {
namespace {

using SetKind = SetInput::Kind;

bool startsAsDbpf(const std::string& path) {
    Result<StoredReader> reader = StoredReader::open({path});
    return reader && hasTag(reader->read(0, kDbpfMagic.size()), 0, kDbpfMagic);
}

bool isDbpfFile(const std::string& path) {
    const std::string extension = extensionOf(path);
    return (extension == ".dat" || extension == ".package") && startsAsDbpf(path);
}

void addResource(Inputs& inputs, std::optional<game::Resource> resource, game::Reading& reading) {
    if (resource && reading.spendLines(1, resource->file.path))
        inputs.resources.push_back(std::move(*resource));
}

/// Only what has to do with sound is kept: a game's archives have millions of other records.
Status addRecords(Inputs& inputs, const std::string& path, bool withCode, game::Reading& reading) {
    if (!reading.isFirstMention("records " + realPath(path)) || !reading.spendLines(0, path)) return Done{};
    const Result<Archive> archive = readArchive(path);
    if (!archive) return archive.error();
    for (const Diagnostic& warning : archive->warnings) reading.warn(warning.place, warning.message);
    for (const ArchiveMember& record : archive->members) {
        std::optional<game::Resource> resource = game::resourceOfRecord(record, reading);
        if (!resource || resource->kind != game::ResourceKind::Code) {
            addResource(inputs, std::move(resource), reading);
        } else if (withCode && reading.spendLines(1, path)) {
            inputs.sets.push_back({SetKind::Hit, record.file, false, hit::Dialect::Sc4});
        }
    }
    return Done{};
}

/// A fault of an archive that was only found is a warning.
void addFoundRecords(Inputs& inputs, const std::vector<std::string>& paths, bool withCode,
                     game::Reading& reading) {
    for (const std::string& path : paths) {
        const Status added = addRecords(inputs, path, withCode, reading);
        if (!added) reading.warn(added.error().place, added.error().message);
    }
}

/// The files below a folder or in a FAR archive.
class Collection {
public:
    Collection(std::string top, game::Reading& reading) : top_(std::move(top)), reading_(reading) {}

    Status addFolder(const std::string& path, int depth) {
        for (const auto& [lowerName, entry] : reading_.finder().folder(path).entries) {
            if (++entriesSeen_ > kMaxFolderEntries) {
                return errorAt({top_}, fmt::format("the folder holds more than the limit of {} files; open a "
                                                   "folder further in",
                                                   kMaxFolderEntries));
            }
            if (entry.name.starts_with('.')) continue;
            const std::string inner = path.ends_with('/') ? path + entry.name : path + '/' + entry.name;
            if (!entry.isFolder) {
                addLoose(inner, lowerName);
            } else if (depth == kMaxFolderDepth) {
                reading_.warn({inner}, fmt::format("folders are searched {} deep; this one is skipped",
                                                   kMaxFolderDepth));
            } else if (reading_.isFirstMention("folder " + realPath(inner))) {
                if (Status added = addFolder(inner, depth + 1); !added) return added;
            }
        }
        return Done{};
    }

    void addMembers(const Archive& archive) {
        for (const ArchiveMember& member : archive.members) files_.emplace(keyOf(member.file), member.file);
    }

    void giveTo(Inputs& inputs) const {
        Inputs found;
        for (const auto& [key, file] : files_) {
            const std::string& name = key.second;
            if (name.ends_with(".hit"))
                found.sets.push_back({.kind = SetKind::Hit, .file = file, .source = sourceBeside(key)});
            if (name.ends_with(".hot") && !hasBeside(key, ".hit") && !hasBeside(key, ".hasm")) {
                found.sets.push_back({SetKind::Hot, file});
            }
            // A source with no side file is most likely one that others include.
            if (name.ends_with(".hasm") && file.member.empty() && !hasBeside(key, ".hit") &&
                (hasBeside(key, ".ini") || hasBeside(key, ".hot"))) {
                found.sets.push_back({SetKind::Source, file});
            }
            addResource(found, game::resourceOfFile(file), reading_);
        }
        addFoundRecords(found, databases_, true, reading_);
        inputs.sets.insert(inputs.sets.end(), found.sets.begin(), found.sets.end());
        inputs.resources.insert(inputs.resources.end(), found.resources.begin(), found.resources.end());
        if (!found.sets.empty()) return;
        for (const auto& [key, file] : files_) {
            if (hasSampleExtension(key.second) && !game::resourceOfFile(file)) inputs.samples.push_back(file);
        }
    }

private:
    /// Sorts in the order of loading: the base game, expansions, downloads; then by lower-case path.
    using Key = std::pair<int, std::string>;

    Key keyOf(const StoredFile& file) const {
        std::string path = lowerCase(game::apparentPath(file));
        const auto has = [&](std::string_view word) {
            return path.find(word, top_.size()) != std::string::npos;
        };
        const int rank = has("download") ? 2 : (has("expansion") ? 1 : 0);
        return {rank, std::move(path)};
    }

    bool hasBeside(const Key& key, std::string_view extension) const {
        return files_.contains({key.first, withExtension(key.second, extension)});
    }

    std::string sourceBeside(const Key& key) const {
        const auto found = files_.find({key.first, withExtension(key.second, ".hasm")});
        return found != files_.end() && found->second.member.empty() ? found->second.path : "";
    }

    void addLoose(const std::string& path, std::string_view lowerName) {
        if (lowerName.ends_with(".far")) {
            if (const Archive* archive = reading_.finder().farArchive(path, Severity::Warning))
                addMembers(*archive);
        } else if (isDbpfFile(path)) {
            databases_.push_back(path);
        } else {
            files_[keyOf({path})] = {path};
        }
    }

    std::string top_;
    game::Reading& reading_;
    std::size_t entriesSeen_ = 0;
    std::map<Key, StoredFile> files_;
    std::vector<std::string> databases_;
};

Status addArchiveInput(Inputs& inputs, const std::string& path, game::Reading& reading) {
    if (startsAsDbpf(path)) return addRecords(inputs, path, true, reading);
    const Archive* archive = reading.finder().farArchive(path, Severity::Error);
    if (archive == nullptr) return Done{};
    Collection collection(path, reading);
    collection.addMembers(*archive);
    collection.giveTo(inputs);
    return Done{};
}

Status addFolderInput(Inputs& inputs, const std::string& path, game::Reading& reading) {
    Collection collection(path, reading);
    reading.isFirstMention("folder " + realPath(path));
    Status status = collection.addFolder(path, 0);
    if (status) collection.giveTo(inputs);
    return status;
}

Status addNamedSet(Inputs& inputs, SetKind kind, const std::string& path, game::Reading& reading) {
    if (reading.isFirstMention("set " + absolutePath(path))) inputs.sets.push_back({kind, {path}, true});
    return Done{};
}

Status addSideFileInput(Inputs& inputs, const std::string& path, game::Reading& reading) {
    if (const std::optional<std::string> source = findSideFile(path, ".hasm")) {
        return addNamedSet(inputs, SetKind::Source, *source, reading);
    }
    if (const std::optional<std::string> code = findSideFile(path, ".hit")) {
        return addNamedSet(inputs, SetKind::Hit, *code, reading);
    }
    if (const Result<StoredReader> reader = StoredReader::open({path}); !reader) return reader.error();
    if (extensionOf(path) == ".hot") return addNamedSet(inputs, SetKind::Hot, path, reading);
    return errorAt({path}, fmt::format("this is a side file, and there is no {0}.hasm or {0}.hit beside it",
                                       stemOf(path)));
}

Status addResourceInput(Inputs& inputs, const std::string& path) {
    std::optional<game::Resource> resource = game::resourceOfFile({path});
    if (!resource) {
        return errorAt({path},
                       fmt::format("the name must end in the record's ID, as eight hex digits: 8000000A{}",
                                   extensionOf(path)));
    }
    inputs.resources.push_back(std::move(*resource));
    return Done{};
}

}  // namespace

Status addInput(Inputs& inputs, const std::string& path, game::Reading& reading) {
    switch (kindOfFile(path)) {
        case FileKind::Source: return addNamedSet(inputs, SetKind::Source, path, reading);
        case FileKind::Hit: return addNamedSet(inputs, SetKind::Hit, path, reading);
        case FileKind::SideFile: return addSideFileInput(inputs, path, reading);
        case FileKind::Resource: return addResourceInput(inputs, path);
        case FileKind::Archive: return addArchiveInput(inputs, path, reading);
        case FileKind::Folder: return addFolderInput(inputs, path, reading);
        case FileKind::Instrument: inputs.instruments.push_back(path); return Done{};
        case FileKind::Sample:
            if (const Result<SampleFormat> format = sampleFromFile(path)->format(); !format)
                return format.error();
            inputs.samples.push_back({path});
            return Done{};
        case FileKind::Tune: break;
    }
    return errorAt({path}, "a tune plays by itself; build it into a HIT file to load it with others");
}

void addResourcesNear(Inputs& inputs, const std::string& codeFolder, game::Reading& reading) {
    std::vector<std::string> folders = {codeFolder};
    const std::string own = realPath(codeFolder);
    // The Sims Online has its code in this folder, and its archives in the one above.
    if (equalsIgnoringCase(fileName(own), "sounddata")) folders.push_back(folderOf(own));
    if (!reading.root().empty()) folders.insert(folders.begin(), reading.root());
    std::vector<std::string> databases;
    for (const std::string& folder : folders) {
        if (!reading.isFirstMention("near " + realPath(folder))) continue;
        for (const auto& [lowerName, entry] : reading.finder().folder(folder).entries) {
            if (entry.isFolder) continue;
            const std::string file = joinPath(folder, entry.name);
            if (isDbpfFile(file)) databases.push_back(file);
            addResource(inputs, game::resourceOfFile({file}), reading);
        }
    }
    addFoundRecords(inputs, databases, false, reading);
}

}  // namespace trackside
