#include "core/project/file_kind.h"

#include <filesystem>

#include "core/archive/archive.h"
#include "core/base/paths.h"
#include "core/sample/sample_file.h"

namespace trackside {
namespace {

struct KindMark {
    std::string_view mark;
    FileKind kind;
};

// clang-format off
constexpr KindMark kKindsByExtension[] = {
    {".hasm", FileKind::Source}, {".ct", FileKind::Tune}, {".hit", FileKind::Hit},
    {".ini", FileKind::SideFile}, {".hdbg", FileKind::SideFile}, {".hot", FileKind::SideFile},
    {".hsm", FileKind::SideFile}, {".evt", FileKind::SideFile}, {".hdb", FileKind::SideFile},
    {".trk", FileKind::Resource}, {".hls", FileKind::Resource}, {".asif", FileKind::Instrument},
    {".far", FileKind::Archive}, {".dat", FileKind::Archive}, {".package", FileKind::Archive},
};

constexpr KindMark kKindsByFirstBytes[] = {
    {".HIT", FileKind::Hit}, {"HIT!", FileKind::Hit}, {kFarMagic, FileKind::Archive}, {kDbpfMagic, FileKind::Archive},
    {"XA", FileKind::Sample}, {"UTM0", FileKind::Sample}, {"RIFF", FileKind::Sample}, {"fLaC", FileKind::Sample},
    {"OggS", FileKind::Sample}, {"ID3", FileKind::Sample}, {"\xFF\xFB", FileKind::Sample}, {"\xFF\xF3", FileKind::Sample},
    {"FORM", FileKind::Sample},
};
// clang-format on

}  // namespace

FileKind kindOfFile(const std::string& path) {
    std::error_code error;
    if (std::filesystem::is_directory(path, error)) return FileKind::Folder;
    const std::string extension = extensionOf(path);
    for (const auto& [mark, kind] : kKindsByExtension) {
        if (extension == mark) return kind;
    }
    Result<StoredReader> reader = StoredReader::open({path});
    const Bytes start = reader ? reader->read(0, 12) : Bytes();
    if (hasTag(start, 0, "FORM") && hasTag(start, 8, "ASIF")) return FileKind::Instrument;
    if (hasSampleExtension(path)) return FileKind::Sample;
    for (const auto& [mark, kind] : kKindsByFirstBytes) {
        if (hasTag(start, 0, mark)) return kind;
    }
    return FileKind::Source;
}

}  // namespace trackside
