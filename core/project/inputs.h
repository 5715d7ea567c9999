#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/game/reading.h"
#include "core/game/resources.h"

namespace trackside {

constexpr int kMaxFolderDepth = 12;
constexpr std::size_t kMaxFolderEntries = 200'000;
constexpr std::size_t kMaxSets = 4096;

/// One file of code with its side files, or a HOT file that has no code.
struct SetInput {
    enum class Kind { Source, Hit, Hot };

    Kind kind = Kind::Hit;
    StoredFile file;
    bool named = false;                   ///< by the user, who then wants it or nothing
    std::optional<hit::Dialect> dialect;  ///< if where it lies tells
    std::string source;  ///< of a HIT file in a folder: the `.hasm` of its stem, which takes its place
};

/// What the paths that the user named come to, in the order of loading.
struct Inputs {
    std::vector<SetInput> sets;
    std::vector<game::Resource> resources;
    std::vector<StoredFile> samples;  ///< those named, and those of a folder or archive with nothing else
    std::vector<std::string> instruments;  ///< ASIF files
};

/// For anything but a tune.
Status addInput(Inputs& inputs, const std::string& path, game::Reading& reading);

/// Adds the tracks, lists and samples, loose or in DBPF archives, of a folder that holds a later game's code.
void addResourcesNear(Inputs& inputs, const std::string& codeFolder, game::Reading& reading);

}  // namespace trackside
