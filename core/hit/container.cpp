#include "core/hit/container.h"

#include <fmt/core.h>

#include <algorithm>

namespace trackside::hit {
namespace {

constexpr std::string_view kDesignMagic = ".HIT";
constexpr std::string_view kGameMagic = "HIT!";
constexpr std::string_view kCodeTag = "TRAX";
constexpr std::size_t kSectionTableAt = 8;

Diagnostic expectedAt(const std::string& path, ByteView file, std::size_t offset, std::string_view what) {
    if (!holds(file, offset, 4)) {
        return errorAt(byteOffset(path, offset),
                       fmt::format("expected {}, but the file ends after {} bytes", what, file.size()));
    }
    return errorAt(byteOffset(path, offset),
                   fmt::format("expected {}, but found {:02X} {:02X} {:02X} {:02X}", what, file[offset],
                               file[offset + 1], file[offset + 2], file[offset + 3]));
}

/// Checks the count at `at`, and that the file has room for as many rows after it.
Result<std::uint32_t> readRowCount(ByteView file, const std::string& path, std::size_t at,
                                   std::uint64_t rowBytes, std::string_view noun) {
    if (!holds(file, at, 4)) return expectedAt(path, file, at, fmt::format("the number of {}s", noun));
    const std::uint32_t count = readU32(file, at);
    if (holds(file, at + 4, count * rowBytes)) return count;
    return errorAt(byteOffset(path, at + 4),
                   fmt::format("expected a {} table of {} bytes, but only {} are left in the section", noun,
                               count * rowBytes, file.size() - at - 4));
}

Result<std::vector<std::uint32_t>> readSectionOffsets(ByteView file, const std::string& path) {
    const Result<std::uint32_t> count = readRowCount(file, path, 4, 4, "section");
    if (!count) return count.error();
    const std::size_t tableEnd = kSectionTableAt + std::size_t{4} * *count;
    std::vector<std::uint32_t> offsets;
    for (std::size_t at = kSectionTableAt; at < tableEnd; at += 4) {
        offsets.push_back(readU32(file, at));
        if (offsets.back() >= tableEnd && offsets.back() <= file.size()) continue;
        return errorAt(byteOffset(path, at),
                       fmt::format("expected a section offset from {} to the file's size, {}, but found {}",
                                   tableEnd, file.size(), offsets.back()));
    }
    return offsets;
}

Result<Container> readDesignFile(ByteView file, const std::string& path) {
    const Result<std::vector<std::uint32_t>> sections = readSectionOffsets(file, path);
    if (!sections) return sections.error();
    const auto found = std::ranges::find_if(*sections, [&](auto at) { return hasTag(file, at, kCodeTag); });
    if (found == sections->end()) {
        if (sections->empty()) return expectedAt(path, file, 4, "at least one section, for the code");
        return expectedAt(path, file, sections->front(), "a 'TRAX' section");
    }
    const std::size_t start = *found;
    std::size_t end = file.size();
    for (const std::uint32_t offset : *sections) {
        if (offset > start) end = std::min<std::size_t>(end, offset);
    }
    const Result<std::uint32_t> count = readRowCount(file.first(end), path, start + 4, 8, "track");
    if (!count) return count.error();

    const std::size_t ids = start + 8;
    const std::size_t offsets = ids + std::size_t{4} * *count;
    const std::size_t codeStart = offsets + std::size_t{4} * *count;
    Container parts{file.first(start), file.subspan(codeStart, end - codeStart), file.subspan(end)};
    for (std::size_t i = 0; i < *count; ++i) {
        const EntryPoint entry{readU32(file, ids + 4 * i), readU32(file, offsets + 4 * i)};
        if (entry.offset > parts.code.size()) {
            return errorAt(byteOffset(path, offsets + 4 * i),
                           fmt::format("expected track {} to start within the {} bytes of code, but its "
                                       "offset is {}",
                                       entry.id, parts.code.size(), entry.offset));
        }
        parts.entries.push_back(entry);
    }
    return parts;
}

/// As the engines do: the first `ENTP` anywhere, up to `EENT` or the end of the file.
void findEntryTable(Container& parts) {
    const ByteView file = parts.code;
    const std::size_t start = asText(file).find(kEntryTableOpen);
    if (start == std::string_view::npos) return;
    std::size_t at = start + 4;
    for (; holds(file, at, 8) && !hasTag(file, at, kEntryTableClose); at += 8) {
        parts.entries.push_back({readU32(file, at), readU32(file, at + 4)});
    }
    const bool closed = hasTag(file, at, kEntryTableClose);
    parts.table = {static_cast<std::uint32_t>(start), static_cast<std::uint32_t>(closed ? at + 4 : at),
                   closed};
}

bool liesInCode(const EntryPoint& entry, ByteView file) {
    return entry.offset >= kGameHeaderSize && entry.offset < file.size();
}

void checkEntryTable(const Container& parts, const std::string& path, Diagnostics& warnings) {
    if (!parts.table->closed) {
        warnings.push_back(expectedAt(path, parts.code, parts.table->end, "'EENT' to close the entry table"));
        warnings.back().severity = Severity::Warning;
    }
    const auto bad =
        std::ranges::find_if_not(parts.entries, [&](auto e) { return liesInCode(e, parts.code); });
    if (bad == parts.entries.end()) return;
    warnings.push_back(
        warningAt(byteOffset(path, parts.table->start + 8 + 8 * (bad - parts.entries.begin())),
                  fmt::format("expected entry point {:#x} to lie in the code, but its offset is {}", bad->id,
                              bad->offset)));
}

Result<Container> readGameFile(ByteView file, const std::string& path, Dialect dialect,
                               Diagnostics& warnings) {
    if (!holds(file, 4, 4)) return expectedAt(path, file, 4, "the header's number 1");
    if (!holds(file, 8, 4)) return expectedAt(path, file, 8, "the header's number 8");
    if (!hasTag(file, 12, kCodeTag)) return expectedAt(path, file, 12, "'TRAX'");
    Container parts{file.first(kGameHeaderSize), file};
    if (!std::ranges::equal(parts.header, standardHeader(dialect))) {
        warnings.push_back(
            warningAt(byteOffset(path, 4),
                      fmt::format("expected the numbers 1 and 8 in the header, but found {} and {}",
                                  readU32(file, 4), readU32(file, 8))));
    }
    if (hasEntryTable(dialect)) findEntryTable(parts);
    if (parts.table) checkEntryTable(parts, path, warnings);
    return parts;
}

}  // namespace

Dialect guessDialect(ByteView file) {
    if (!hasTag(file, 0, kGameMagic)) return Dialect::Design;
    Container parts{.code = file};
    findEntryTable(parts);
    if (!parts.table) return Dialect::Sims1;
    // In The Sims the tag can only be chance, and then what follows is no table.
    const auto sound = std::ranges::count_if(parts.entries, [&](auto e) { return liesInCode(e, file); });
    const bool allSound = sound > 0 && sound == std::ssize(parts.entries);
    const bool isTable = allSound || (parts.table->closed && 2 * sound >= std::ssize(parts.entries));
    return isTable ? Dialect::Tso : Dialect::Sims1;
}

Result<Container> readContainer(ByteView file, const std::string& path, Dialect dialect,
                                Diagnostics& warnings) {
    const bool isDesign = hasTag(file, 0, kDesignMagic);
    if (!isDesign && !hasTag(file, 0, kGameMagic)) return expectedAt(path, file, 0, "'.HIT' or 'HIT!'");
    if (isDesign != (dialect == Dialect::Design)) {
        return errorAt(byteOffset(path, 0),
                       fmt::format("expected '{}' for the dialect {}, but the file starts with '{}'",
                                   isDesign ? kGameMagic : kDesignMagic, rulesOf(dialect).option,
                                   asText(file.first(4))));
    }
    if (file.size() > kMaxHitFileBytes) {
        return errorAt({path}, fmt::format("the file has {} bytes; the limit for a HIT file is {} MB",
                                           file.size(), kMaxHitFileBytes >> 20));
    }
    return isDesign ? readDesignFile(file, path) : readGameFile(file, path, dialect, warnings);
}

bool hasEntryTable(Dialect dialect) {
    return rulesOf(dialect).branchOperand == BranchOperand::FileOffset;
}

Bytes standardHeader(Dialect dialect) {
    const bool isDesign = dialect == Dialect::Design;
    Bytes header;
    appendText(header, isDesign ? kDesignMagic : kGameMagic);
    appendU32(header, 1);
    appendU32(header, isDesign ? 12 : 8);
    if (!isDesign) appendText(header, kCodeTag);
    return header;
}

Bytes writeDesignFile(const Container& parts) {
    Bytes file(parts.header.begin(), parts.header.end());
    appendText(file, kCodeTag);
    appendU32(file, static_cast<std::uint32_t>(parts.entries.size()));
    for (const EntryPoint& entry : parts.entries) appendU32(file, entry.id);
    for (const EntryPoint& entry : parts.entries) appendU32(file, entry.offset);
    file.insert(file.end(), parts.code.begin(), parts.code.end());

    const std::uint64_t count = holds(parts.header, 4, 4) ? readU32(parts.header, 4) : 0;
    std::vector<std::size_t> later;
    std::uint32_t first = UINT32_MAX;
    for (std::size_t at = kSectionTableAt; at < kSectionTableAt + 4 * count && holds(parts.header, at, 4);
         at += 4) {
        if (readU32(file, at) <= parts.header.size()) continue;
        later.push_back(at);
        first = std::min(first, readU32(file, at));
    }
    for (const std::size_t at : later) {
        writeU32(file, at, readU32(file, at) - first + static_cast<std::uint32_t>(file.size()));
    }
    file.insert(file.end(), parts.trailer.begin(), parts.trailer.end());
    return file;
}

void appendEntryTable(Bytes& file, std::span<const EntryPoint> entries) {
    appendText(file, kEntryTableOpen);
    for (const EntryPoint& entry : entries) {
        appendU32(file, entry.id);
        appendU32(file, entry.offset);
    }
    appendText(file, kEntryTableClose);
}

}  // namespace trackside::hit
