#pragma once

#include <string>
#include <vector>

#include "core/archive/stored_file.h"
#include "core/sample/sample.h"

namespace trackside {

/// A sample that is streamed, or has more values (frames times channels) than this, is never decoded whole.
constexpr std::int64_t kMaxWholeSampleValues = std::int64_t{1} << 20;

/// XA, UTK, WAV, FLAC, Ogg or MP3, told by the first bytes. Touches no file until it is used; `format` says
/// what is wrong with one. 16-bit values come out divided by 32,768.
SamplePtr sampleFromFile(StoredFile file, bool streamed = false);
SamplePtr sampleFromFile(const std::string& path, bool streamed = false);

/// From interleaved frames, which stay in memory.
SamplePtr sampleFromFrames(int rate, int channels, std::vector<float> frames);

/// Stands for a file that was not found: its `format` fails with this reason.
SamplePtr missingSample(Diagnostic reason, std::string soughtAt = {});

/// Whether the name ends as those of sample files do.
bool hasSampleExtension(const std::string& path);

/// Does the work of `Sample::read` for interleaved frames in memory.
void copyFrames(std::span<const float> frames, int channels, std::int64_t firstFrame, std::span<float> out);

}  // namespace trackside
