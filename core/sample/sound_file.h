#pragma once

#include <sndfile.h>

#include <cstdint>
#include <memory>
#include <span>
#include <string>

#include "core/base/bytes.h"
#include "core/base/result.h"

namespace trackside {

using SoundFile = std::unique_ptr<SNDFILE, decltype(&sf_close)>;

/// The bytes behind a libsndfile handle, which must outlive it.
class SoundFileBytes {
public:
    virtual ~SoundFileBytes() = default;

    /// `mode` and `info` are as for `sf_open`. The error has the library's words and no place.
    Result<SoundFile> openSoundFile(int mode, SF_INFO& info);

private:
    virtual std::uint64_t size() const = 0;
    virtual std::size_t readAt(std::uint64_t /*offset*/, std::span<std::uint8_t> /*out*/) { return 0; }
    virtual std::size_t writeAt(std::uint64_t /*offset*/, ByteView /*bytes*/) { return 0; }

    sf_count_t seek(sf_count_t offset, int whence);

    std::uint64_t position_ = 0;
};

}  // namespace trackside
