#pragma once

#include <optional>

#include "core/base/result.h"
#include "core/sample/sample.h"
#include "core/synth/bank/table.h"
#include "core/synth/bank/wave_text.h"

namespace trackside::synth {

/// A sample in the chip's form. It has at least one of the two parts.
struct Recording {
    std::optional<Tone> once;  ///< all of it, or what comes before its loop
    std::optional<Tone> loop;
};

/// Mixes to mono, lowers the rate to at most the chip's, and scales the peak to the wave's level.
/// `framesRead` counts on through a whole bank, and bounds the time that its files take.
Result<Recording> convertRecording(const WaveText& wave, const Sample& sample, const SampleFormat& format,
                                   std::int64_t& framesRead);

}  // namespace trackside::synth
