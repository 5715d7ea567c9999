#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>

#include "core/base/result.h"

namespace trackside {

struct SampleFormat {
    int rate = 0;
    int channels = 0;  ///< 1 or 2
    std::int64_t frames = 0;

    bool operator==(const SampleFormat&) const = default;
};

/// Recorded or synthesised sound. It never changes, any thread may use it, and it does its work on first use.
class Sample {
public:
    virtual ~Sample() = default;

    /// Reads no more than a header, and gives the same answer every time.
    virtual Result<SampleFormat> format() const = 0;

    /// Fills `out` with interleaved frames from `firstFrame` on: finite, full scale 1, and 0 outside the
    /// sample.
    virtual void read(std::int64_t firstFrame, std::span<float> out) const = 0;

    /// Decodes or synthesises ahead of need. A streamed sample only opens its file.
    virtual void load() const = 0;
    /// Gives the memory back; the next `read` loads again.
    virtual void unload() const = 0;
    virtual bool isLoaded() const = 0;

    /// The first damage that decoding has met so far. Damaged stretches read as silence.
    virtual Status health() const { return Done{}; }
    /// The loose file or the archive that it comes from, or where a missing one was first sought; else empty.
    virtual std::string filePath() const { return {}; }
};

using SamplePtr = std::shared_ptr<const Sample>;

}  // namespace trackside
