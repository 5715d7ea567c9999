#pragma once

#include <optional>
#include <string>

#include "core/project/open.h"

namespace trackside {

struct Disassembly {
    std::optional<std::string> source;  ///< empty if the file is no HIT file
    Diagnostics diagnostics;
};

/// Source that builds to the same bytes. Below the listing that the debugger shows, it carries the set's
/// tracks, patches, lists and events, so that it builds to a playable set wherever it is saved.
Disassembly disassembleFile(const std::string& hitPath, const OpenOptions& options = {});

/// Saves that source beside the HIT file, under a name that is still free, and gives its path.
Result<std::string> writeEditableSource(const std::string& hitPath, const OpenOptions& options = {});

}  // namespace trackside
