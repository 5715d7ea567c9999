#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/synth/bank/definition.h"

// Changes to an instrument as changes to its bank's text. Comments, spacing and all other lines stay.
namespace trackside::synth {

/// The text with these values, one a line, for a key of `[Instrument NAME]`. Lines, and the section itself,
/// are added or removed as needed.
std::string withField(std::string text, std::string_view instrument, std::string_view key,
                      const std::vector<std::string>& values);

std::string withNumber(std::string text, std::string_view instrument, const NumberField& field, double value);
/// Writes only the part that differs from `before`.
std::string withEnvelope(std::string text, std::string_view instrument, const EnvelopeSteps& before,
                         const EnvelopeSteps& after);

// Changes to a list of key splits. Each gives the values for `withField`.

/// Moves the top key of a wave, as far as its neighbours leave room.
std::vector<std::string> moveSplit(const std::vector<WaveText>& list, std::size_t index, int topKey);
/// Cuts the wave that plays `topKey` in two above that key.
std::vector<std::string> addSplit(const std::vector<WaveText>& list, int topKey);
/// A neighbour takes over the wave's keys.
std::vector<std::string> removeSplit(const std::vector<WaveText>& list, std::size_t index);
/// In an empty list, this adds the first wave.
std::vector<std::string> changeSource(const std::vector<WaveText>& list, std::size_t index, std::string_view source);

}  // namespace trackside::synth
