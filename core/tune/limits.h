#pragma once

#include <cstddef>

namespace trackside::tune {

constexpr int kMaxVoices = 256;
constexpr std::size_t kMaxTuneBytes = std::size_t{16} << 20;
constexpr std::size_t kMaxLines = 2'000'000;
constexpr std::size_t kMaxNotes = 4'000'000;
constexpr std::size_t kMaxNotesWithModifiers = 1'000'000;
constexpr std::size_t kMaxDifferentNotes = 200'000;
constexpr std::size_t kMaxDefinitions = 20'000;  ///< instruments, envelopes, filters and params together
constexpr std::size_t kMaxLineBytes = 65'536;
constexpr std::size_t kMaxJumps = 250'000;
constexpr std::size_t kMaxEndingChoices = 1'000'000;  ///< endings, counted once for each repeat around them
constexpr int kMaxRepeatCount = 1'000'000'000;

constexpr double kMaxNumber = 1e6;  ///< the size of any time, level, weight or frequency
constexpr double kMaxGain = 1000;
constexpr int kMaxNoteMs = 120'000;  ///< as it sounds, so after convolutions have doubled it
constexpr int kMaxFilterOrder = 20;
constexpr double kMinNoiseSlotSeconds = 0.001;
constexpr std::size_t kMaxArpeggioSteps = 1024;
constexpr int kMaxNesting = 16;
constexpr int kMaxParts = 256;         ///< of one instrument, counting the parts of parts
constexpr int kMaxPartSeconds = 1200;  ///< a note's parts times its length

}  // namespace trackside::tune
