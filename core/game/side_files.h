#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/base/ini.h"
#include "core/game/part.h"
#include "core/game/reading.h"

namespace trackside::game {

struct SideFiles {
    std::string folder;  ///< where they seem to lie
    std::optional<StoredFile> hot;
    std::optional<StoredFile> hsm;
    std::optional<StoredFile> evt;
    std::optional<StoredFile> hdb;
    std::vector<IniFile> hotLines;  ///< those of a source, which count after the HOT file's
    bool fromSource = false;        ///< the code has just been assembled, and has its own labels
};

/// By the file's folder and stem, in any letter case. A member's side files may be members too.
SideFiles findSideFiles(const StoredFile& file, Reading& reading);

/// For a part of a game's dialect with at most one module.
void addSideFiles(Part& part, const SideFiles& files, Reading& reading);

}  // namespace trackside::game
