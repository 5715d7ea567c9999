#pragma once

#include <cstdint>
#include <iosfwd>
#include <memory>
#include <optional>
#include <span>
#include <string>

#include "core/base/bytes.h"
#include "core/base/result.h"

namespace trackside {

/// Where some bytes lie on disk: a loose file, or a member of an archive.
struct StoredFile {
    std::string path;    ///< of the loose file or the archive
    std::string member;  ///< empty for a loose file
    std::uint32_t offset = 0;
    std::uint32_t size = 0;  ///< of a member, as stored
    bool packed = false;     ///< a size word and a RefPack stream

    /// `archive(member)` for a member.
    std::string name() const;
};

/// Reads a stored file in pieces. Only a packed one is held in memory.
class StoredReader {
public:
    static Result<StoredReader> open(const StoredFile& file);
    StoredReader(StoredReader&&) noexcept;
    StoredReader& operator=(StoredReader&&) noexcept;
    ~StoredReader();

    const StoredFile& file() const { return file_; }
    std::uint64_t size() const { return size_; }
    std::size_t memoryHeld() const { return unpacked_.size(); }

    /// Gives the number of bytes read, which is short at the end or if the file has gone.
    std::size_t read(std::uint64_t offset, std::span<std::uint8_t> out);
    Bytes read(std::uint64_t offset, std::size_t count);
    /// Gives the file handle back until the next read: a game has more samples than a process has handles.
    void rest();

private:
    explicit StoredReader(StoredFile file);

    StoredFile file_;
    std::uint64_t size_ = 0;
    Bytes unpacked_;
    std::unique_ptr<std::ifstream> stream_;
    std::optional<std::uint64_t> position_;
};

/// All of a member, unpacked. `archive` reads the archive as a loose file, so that many members share it.
Result<Bytes> readMember(StoredReader& archive, const StoredFile& member);

}  // namespace trackside
