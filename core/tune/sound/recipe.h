#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "core/sample/sample.h"
#include "core/tune/sound/envelope.h"
#include "core/tune/sound/filter.h"
#include "core/tune/sound/source.h"

namespace trackside::tune {

/// A filter and then an envelope.
struct Shaping {
    std::optional<FilterSpec> filter;
    std::optional<Adsr> adsr;
};

enum class EnvelopeOrigin : std::uint8_t { Library, Instrument, Note };

struct NoteEnvelope {
    EnvelopeOrigin origin;
    Adsr adsr;
};

/// All that decides the samples of a note. Gains are no part of it: they are the track's `vol`.
struct NoteRecipe {
    SourcePtr source;
    double pitchHz = 0;  ///< 0 for a faulty pitch, which is silent
    int durationMs = 0;  ///< as written; a convolution sounds longer
    Shaping instrument;
    Shaping note;  ///< on top of the instrument's

    std::int64_t frames() const;
    double seconds() const;
    /// What `render` costs, where a second of a plain waveform is 1.
    double work() const;
    /// Equal for notes that sound the same.
    std::uint64_t hash() const;

    /// In the order in which they apply.
    std::vector<NoteEnvelope> envelopes() const;
    /// The instrument's and the note's, designed for this pitch.
    std::vector<Filter> filters() const;

    /// Synthesises the note anew: finite, within full scale, and the same every time.
    std::vector<float> render() const;
};

/// The samples in a plain waveform of this duration.
std::int64_t framesOfDuration(int ms);

/// Whether `Sample::load` does anything. Loading more than the cache holds would only push earlier notes out.
enum class Preload : std::uint8_t { Yes, No };

/// A sample that is synthesised on first use, and shared with every equal note of any tune.
/// It is kept in the shared `SampleCache` at 16 bits, which is also what 8Beat cuts notes to.
SamplePtr sampleOf(std::shared_ptr<const NoteRecipe> recipe, Preload preload = Preload::Yes);

}  // namespace trackside::tune
