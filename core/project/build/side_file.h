#pragma once

#include <functional>
#include <optional>
#include <string>

#include "core/base/diagnostic.h"
#include "core/sample/sample.h"

namespace trackside::build {

/// What is lost if a person's file stays in place of the one that a build would write.
struct Loss {
    Severity severity = Severity::Warning;
    std::string what;
};

/// A file that a build wants to write beside the HIT file.
struct SideFile {
    std::string path;
    std::string text;      ///< with `\n` line ends
    bool forGame = false;  ///< saved as the games' files are: Windows-1252 and CRLF
    SamplePtr sample;      ///< in place of text
    /// Given the text of the person's file. Empty if that will do as well.
    std::function<std::optional<Loss>(const std::string& theirs)> lossIfKept;
};

}  // namespace trackside::build
