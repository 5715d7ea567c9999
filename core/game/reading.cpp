#include "core/game/reading.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/archive/refpack.h"
#include "core/base/text_encoding.h"

namespace trackside::game {

Reading::Reading(const SourceReader& sources, std::string root, Diagnostics& diagnostics)
    : sources_(sources), root_(std::move(root)), diagnostics_(diagnostics), finder_(diagnostics) {}

void Reading::warn(Place place, std::string message) {
    // The members of an archive count as one file.
    const std::string file =
        place.file.ends_with(')') ? place.file.substr(0, place.file.rfind('(')) : place.file;
    const int count = ++warningCounts_[file];
    if (count <= kMaxWarningsPerFile) diagnostics_.push_back(warningAt(std::move(place), std::move(message)));
    if (count == kMaxWarningsPerFile + 1) {
        diagnostics_.push_back(warningAt(
            {file},
            fmt::format("more than {} warnings in this file; the rest are not shown", kMaxWarningsPerFile)));
    }
}

bool Reading::spend(std::size_t bytes, const std::string& file) {
    if (exhausted_) return false;
    return (bytesSpent_ += bytes) <= kMaxDefinitionBytes ||
           exhaust(file, fmt::format("{} MB", kMaxDefinitionBytes >> 20));
}

bool Reading::spendLines(std::size_t lines, const std::string& file) {
    if (exhausted_) return false;
    return (linesSpent_ += lines) <= kMaxDefinitionLines ||
           exhaust(file, fmt::format("{} lines and records", kMaxDefinitionLines));
}

bool Reading::exhaust(const std::string& file, std::string_view limit) {
    exhausted_ = true;
    diagnostics_.push_back(errorAt(
        {file},
        fmt::format("the definitions and hit lists pass the limit of {}; the rest are left out", limit)));
    return false;
}

void Reading::noteRead(const std::string& path) {
    if (isFirstMention("read " + path)) filesRead_.push_back(path);
}

Status Reading::openArchive(const std::string& path) {
    if (archive_ && archive_->file().path == path) return Done{};
    Result<StoredReader> reader = StoredReader::open({path});
    if (!reader) return reader.error();
    archive_ = std::move(*reader);
    noteRead(path);
    return Done{};
}

Result<Bytes> Reading::readMemberOrFile(const StoredFile& file) {
    if (file.member.empty()) {
        noteRead(file.path);
        return readFile(file.path, kMaxTextFileBytes);
    }
    if (const Status opened = openArchive(file.path); !opened) return opened.error();
    return readMember(*archive_, file);
}

std::optional<Bytes> Reading::bytes(const StoredFile& file) {
    constexpr std::size_t kBestPackingRatio = 257;
    const std::string name = file.name();
    if (!spend(std::min<std::size_t>(file.size, kMaxUnpackedBytes), name)) return std::nullopt;
    Result<Bytes> read = readMemberOrFile(file);
    if (!read) {
        warn(read.error().place, read.error().message);
        // Unpacking may have gone far before it failed, and many records can share those bytes.
        if (file.packed) spend(std::min(file.size * kBestPackingRatio, kMaxUnpackedBytes / 2), name);
        return std::nullopt;
    }
    if (read->size() > file.size && !spend(read->size() - file.size, name)) return std::nullopt;
    return std::move(*read);
}

std::optional<std::string> Reading::text(const StoredFile& file) {
    std::optional<std::string> text = exhausted_ ? std::nullopt : decodedText(file);
    if (text && !spendLines(std::ranges::count(*text, '\n'), file.name())) text.reset();
    return text;
}

std::optional<std::string> Reading::decodedText(const StoredFile& file) {
    if (file.member.empty()) {
        noteRead(file.path);
        Result<std::string> read = sources_.read(file.path);
        if (!read) warn(read.error().place, read.error().message);
        return read && spend(read->size(), file.path) ? std::optional(std::move(*read)) : std::nullopt;
    }
    const std::optional<Bytes> stored = bytes(file);
    if (!stored) return std::nullopt;
    Result<DecodedText> decoded = decodeText(*stored, file.name());
    if (!decoded) warn(decoded.error().place, decoded.error().message);
    return decoded ? std::optional(withPlainSpaces(std::move(decoded->text))) : std::nullopt;
}

bool Reading::startsWith(const StoredFile& member, std::string_view tag) {
    // RefPack can only give different letters as they are, after its header and first command.
    constexpr std::size_t kLongestPackedStart = 19;
    if (!openArchive(member.path)) return false;
    const std::size_t count = member.packed ? kLongestPackedStart : tag.size();
    const Bytes start = archive_->read(member.offset, std::min<std::size_t>(count, member.size));
    return asText(start).find(tag) != std::string_view::npos;
}

}  // namespace trackside::game
