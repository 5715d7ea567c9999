#include "core/archive/archive.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <tuple>

#include "core/base/scanning.h"
#include "core/base/strings.h"
#include "core/base/text_encoding.h"

namespace trackside {
namespace {

constexpr std::size_t kMaxArchiveTableBytes = std::size_t{64} << 20;
/// What Windows allows a whole path.
constexpr std::size_t kMaxMemberNameBytes = 260;

Diagnostic archiveFault(const StoredReader& reader, std::uint64_t offset, std::string message) {
    return errorAt(byteOffset(reader.file().path, offset), std::move(message));
}

Diagnostic tooManyMembers(const StoredReader& reader, std::uint64_t offset, std::uint32_t count) {
    return archiveFault(
        reader, offset,
        fmt::format("the archive claims {} members; the limit is {}", count, kMaxArchiveMembers));
}

void dropMembersPastTheEnd(Archive& archive, const StoredReader& reader) {
    const auto outside = [&reader](const ArchiveMember& member) {
        return std::uint64_t{member.file.offset} + member.file.size > reader.size();
    };
    const auto first = std::ranges::find_if(archive.members, outside);
    if (first == archive.members.end()) return;
    const std::string name = first->file.member;
    const std::size_t count = std::erase_if(archive.members, outside);
    archive.warnings.push_back(
        warningAt(byteOffset(reader.file().path, reader.size()),
                  fmt::format("the archive ends before {} of its members, such as '{}'; they are left out",
                              count, name)));
}

std::string farMemberName(ByteView bytes) {
    const Result<DecodedText> decoded = decodeText(bytes, {});
    return decoded && !decoded->text.empty() ? withForwardSlashes(decoded->text) : "?";
}

Result<Archive> readFar(StoredReader& reader) {
    constexpr std::size_t kLengthAt = 12;
    const Bytes header = reader.read(0, 16);
    if (header.size() < 16) return archiveFault(reader, header.size(), "expected a FAR header of 16 bytes");
    if (const std::uint32_t version = readU32(header, 8); version != 1) {
        return archiveFault(reader, 8, fmt::format("expected FAR version 1, not {}", version));
    }
    const std::uint64_t tableAt = readU32(header, 12);
    const Bytes table = reader.read(tableAt, kMaxArchiveTableBytes);
    if (table.size() < 4)
        return archiveFault(reader, tableAt, "expected the table of members, but the file ends");
    const std::uint32_t count = readU32(table, 0);
    if (count > kMaxArchiveMembers) return tooManyMembers(reader, tableAt, count);

    // A name's length has 32 bits in The Sims and 16 in The Sims Online, where the name follows at once.
    const bool wide = holds(table, 4, kLengthAt + 4) && readU16(table, 4 + kLengthAt + 2) == 0;
    const std::size_t nameAt = kLengthAt + (wide ? 4 : 2);
    Archive archive{ArchiveKind::Far};
    for (std::size_t at = 4; archive.members.size() < count;) {
        if (!holds(table, at, nameAt) || !holds(table, at + nameAt, readU16(table, at + kLengthAt))) {
            archive.warnings.push_back(
                warningAt(byteOffset(reader.file().path, tableAt + at),
                          fmt::format("expected {}, but the table ends after {}", counted(count, "member"),
                                      archive.members.size())));
            break;
        }
        const ByteView name = ByteView(table).subspan(at + nameAt, readU16(table, at + kLengthAt));
        if (name.size() > kMaxMemberNameBytes) {
            return archiveFault(reader, tableAt + at + kLengthAt,
                                fmt::format("a member's name has {} bytes; the limit is {}", name.size(),
                                            kMaxMemberNameBytes));
        }
        const std::uint32_t size = std::min(readU32(table, at), readU32(table, at + 4));
        archive.members.push_back({{reader.file().path, farMemberName(name), readU32(table, at + 8), size}});
        at += nameAt + name.size();
    }
    dropMembersPastTheEnd(archive, reader);
    return archive;
}

ResourceKey resourceKeyAt(ByteView bytes, std::size_t at, std::size_t keyBytes) {
    return {readU32(bytes, at), readU32(bytes, at + 4), readU32(bytes, at + 8),
            keyBytes > 12 ? readU32(bytes, at + 12) : 0};
}

void markPackedRecords(Archive& archive, StoredReader& reader, std::size_t keyBytes) {
    constexpr std::uint32_t kPackedListType = 0xE86B1EEF;
    const auto list = std::ranges::find(archive.members, kPackedListType,
                                        [](const ArchiveMember& member) { return member.key.type; });
    if (list == archive.members.end()) return;
    const Bytes rows = reader.read(
        list->file.offset, std::min<std::size_t>(list->file.size, kMaxArchiveMembers * (keyBytes + 4)));
    archive.members.erase(list);
    const auto words = [](const ResourceKey& key) {
        return std::tuple(key.type, key.group, key.instance, key.highInstance);
    };
    std::set<decltype(words({}))> packed;
    for (std::size_t at = 0; holds(rows, at, keyBytes + 4); at += keyBytes + 4) {
        packed.insert(words(resourceKeyAt(rows, at, keyBytes)));
    }
    for (ArchiveMember& member : archive.members) member.file.packed = packed.contains(words(member.key));
}

Result<Archive> readDbpf(StoredReader& reader) {
    const Bytes header = reader.read(0, 96);
    if (header.size() < 96) return archiveFault(reader, header.size(), "expected a DBPF header of 96 bytes");
    if (const std::uint32_t version = readU32(header, 4); version != 1) {
        return archiveFault(reader, 4, fmt::format("expected DBPF version 1, not {}", version));
    }
    const std::uint32_t count = readU32(header, 36);
    if (count > kMaxArchiveMembers) return tooManyMembers(reader, 36, count);
    const std::size_t keyBytes = readU32(header, 60) == 2 ? 16 : 12;
    const std::size_t rowBytes = keyBytes + 8;
    const Bytes index = reader.read(readU32(header, 40), count * rowBytes);
    if (index.size() < count * rowBytes) {
        return archiveFault(
            reader, readU32(header, 40),
            fmt::format("expected an index of {}, but the file ends", counted(count, "record")));
    }
    Archive archive{ArchiveKind::Dbpf};
    for (std::size_t at = 0; at < index.size(); at += rowBytes) {
        const ResourceKey key = resourceKeyAt(index, at, keyBytes);
        archive.members.push_back(
            {{reader.file().path, fmt::format("{:08X}-{:08X}-{:08X}", key.type, key.group, key.instance),
              readU32(index, at + keyBytes), readU32(index, at + keyBytes + 4)},
             key});
    }
    dropMembersPastTheEnd(archive, reader);
    markPackedRecords(archive, reader, keyBytes);
    return archive;
}

}  // namespace

Result<Archive> readArchive(const std::string& path) {
    Result<StoredReader> reader = StoredReader::open({path});
    if (!reader) return reader.error();
    const Bytes start = reader->read(0, kFarMagic.size());
    if (hasTag(start, 0, kFarMagic)) return readFar(*reader);
    if (hasTag(start, 0, kDbpfMagic)) return readDbpf(*reader);
    return archiveFault(*reader, 0, "expected an archive, which starts with 'FAR!byAZ' or 'DBPF'");
}

}  // namespace trackside
