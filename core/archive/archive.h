#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/archive/stored_file.h"

namespace trackside {

constexpr std::uint32_t kMaxArchiveMembers = 200'000;
constexpr std::string_view kFarMagic = "FAR!byAZ";
constexpr std::string_view kDbpfMagic = "DBPF";

/// What stands for a name in a DBPF archive.
struct ResourceKey {
    std::uint32_t type = 0;
    std::uint32_t group = 0;
    std::uint32_t instance = 0;
    std::uint32_t highInstance = 0;
};

struct ArchiveMember {
    StoredFile file;  ///< a FAR member's name has forward slashes
    ResourceKey key;  ///< only in DBPF
};

enum class ArchiveKind { Far, Dbpf };

struct Archive {
    ArchiveKind kind = ArchiveKind::Far;
    std::vector<ArchiveMember> members;
    Diagnostics warnings;  ///< about members that had to be left out
};

/// Reads the table of a FAR or DBPF archive, told by its first bytes, and no member.
Result<Archive> readArchive(const std::string& path);

}  // namespace trackside
