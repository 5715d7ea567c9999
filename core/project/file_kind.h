#pragma once

#include <string>

namespace trackside {

enum class FileKind {
    Source,
    Tune,
    Hit,
    SideFile,  ///< stands for the source or HIT file of its stem
    Resource,  ///< a loose track or hit list record
    Sample,
    Instrument,  ///< ASIF
    Archive,
    Folder,
};

/// By the extension, or failing that by the first bytes. What is nothing else is taken for source.
FileKind kindOfFile(const std::string& path);

}  // namespace trackside
