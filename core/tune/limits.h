#pragma once

#include <cstddef>

namespace trackside::tune {

constexpr int kMaxVoices = 256;
constexpr std::size_t kMaxTuneBytes = std::size_t{16} << 20;
constexpr std::size_t kMaxLines = 500'000;
constexpr std::size_t kMaxNotes = 1'000'000;
constexpr std::size_t kMaxDifferentNotes = 50'000;
constexpr std::size_t kMaxDefinitions = 5'000;  ///< instruments, envelopes, filters and params together
constexpr std::size_t kMaxLineBytes = 65'536;
constexpr std::size_t kMaxJumps = 100'000;
constexpr std::size_t kMaxEndingChoices = 1'000'000;  ///< endings, counted once for each repeat around them
constexpr int kMaxRepeatCount = 1'000'000'000;

constexpr double kMaxNumber = 1e6;  ///< the size of any time, level, weight or frequency
constexpr double kMaxGain = 1000;
constexpr int kMaxNoteMs = 120'000;  ///< as it sounds, so after convolutions have doubled it
constexpr int kMaxFilterOrder = 20;
constexpr double kMinNoiseSlotSeconds = 0.001;
constexpr std::size_t kMaxArpeggioSteps = 1024;
constexpr int kMaxNesting = 16;
constexpr int kMaxParts = 256;  ///< of one instrument, counting the parts of parts
/// The `NoteRecipe::work` of one note, and of all the different notes that are first played within a second.
constexpr int kMaxWork = 3000;

}  // namespace trackside::tune
