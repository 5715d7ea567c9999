#include "core/archive/stored_file.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <fstream>

#include "core/archive/refpack.h"

namespace trackside {
namespace {

/// The stored size that stands before a RefPack stream.
constexpr std::size_t kPackedPrefixBytes = 4;

/// `start` is where the member's bytes lie for this reader.
Result<Bytes> readWhole(StoredReader& reader, std::uint64_t start, const StoredFile& member) {
    if (member.size > kMaxUnpackedBytes) {
        return errorAt({member.name()}, fmt::format("this has {} bytes; the limit is {} MB", member.size,
                                                    kMaxUnpackedBytes >> 20));
    }
    Bytes stored = reader.read(start, member.size);
    if (!member.packed) return stored;
    return unpackRefPack(stored, kPackedPrefixBytes, member.name());
}

}  // namespace

std::string StoredFile::name() const {
    return member.empty() ? path : fmt::format("{}({})", path, member);
}

StoredReader::StoredReader(StoredFile file) : file_(std::move(file)) {}
StoredReader::StoredReader(StoredReader&&) noexcept = default;
StoredReader& StoredReader::operator=(StoredReader&&) noexcept = default;
StoredReader::~StoredReader() = default;

Result<StoredReader> StoredReader::open(const StoredFile& file) {
    std::error_code error;
    const std::uintmax_t onDisk = std::filesystem::file_size(file.path, error);
    if (error) return errorAt({file.path}, "cannot read the file: " + error.message());
    StoredReader reader(file);
    reader.size_ = file.member.empty() ? onDisk : file.size;
    if (file.offset + reader.size_ > onDisk) {
        return errorAt({file.name()}, "this member runs past the end of its archive");
    }
    reader.stream_ = std::make_unique<std::ifstream>(file.path, std::ios::binary);
    if (!*reader.stream_) {
        return errorAt({file.path}, "cannot read the file: " + std::generic_category().message(errno));
    }
    if (!file.packed) return reader;

    Result<Bytes> unpacked = readWhole(reader, 0, file);
    if (!unpacked) return unpacked.error();
    reader.unpacked_ = std::move(*unpacked);
    reader.size_ = reader.unpacked_.size();
    reader.rest();
    return reader;
}

std::size_t StoredReader::read(std::uint64_t offset, std::span<std::uint8_t> out) {
    if (offset >= size_) return 0;
    const std::size_t count = std::min<std::uint64_t>(out.size(), size_ - offset);
    if (!unpacked_.empty()) {
        std::copy_n(unpacked_.data() + offset, count, out.data());
        return count;
    }
    if (!stream_) stream_ = std::make_unique<std::ifstream>(file_.path, std::ios::binary);
    // A seek empties the stream's buffer, and decoders read in small steps.
    if (position_ != offset) stream_->seekg(static_cast<std::streamoff>(file_.offset + offset));
    stream_->read(reinterpret_cast<char*>(out.data()), static_cast<std::streamsize>(count));
    const auto got = static_cast<std::size_t>(stream_->gcount());
    position_ = offset + got;
    if (got < count) rest();
    return got;
}

Bytes StoredReader::read(std::uint64_t offset, std::size_t count) {
    Bytes bytes(std::min<std::uint64_t>(count, size_ - std::min(offset, size_)));
    bytes.resize(read(offset, bytes));
    return bytes;
}

void StoredReader::rest() {
    stream_.reset();
    position_.reset();
}

Result<Bytes> readMember(StoredReader& archive, const StoredFile& member) {
    return readWhole(archive, member.offset, member);
}

}  // namespace trackside
