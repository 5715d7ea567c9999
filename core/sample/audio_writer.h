#pragma once

#include <array>
#include <memory>
#include <span>
#include <string>

#include "core/base/result.h"
#include "core/sample/sample.h"

namespace trackside {

constexpr std::array<std::string_view, 3> kAudioExtensions{".wav", ".flac", ".ogg"};

/// Streams sound to a 16-bit WAV or FLAC or an Ogg file, chosen by the extension. The file appears, or
/// replaces an old one, only in `finish`; a writer that is dropped before then leaves nothing behind.
class AudioWriter {
public:
    static Result<AudioWriter> create(const std::string& path, int rate, int channels);
    AudioWriter(AudioWriter&&) noexcept;
    AudioWriter& operator=(AudioWriter&&) noexcept;
    ~AudioWriter();

    /// Interleaved frames at full scale 1. More than that is clipped; NaN is written as 0.
    Status write(std::span<const float> frames);
    Status finish();

private:
    class Output;
    explicit AudioWriter(std::unique_ptr<Output> output);

    std::unique_ptr<Output> output_;
};

/// Writes the whole sample at its own rate and channels. 16-bit input comes out unchanged.
Status writeSample(const Sample& sample, const std::string& path);

}  // namespace trackside
