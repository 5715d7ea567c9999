#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/synth/bank/definition.h"

// Changes to an instrument as changes to its bank's text. Comments, spacing and all other lines stay.
namespace trackside::synth {

/// An instrument, and how its file is written.
struct EditTarget {
    std::string_view name;
    bool inListLines = false;  ///< in a source file's `list [SECTION] KEY=VALUE` lines rather than an `.ini`
};

/// The sections of the target's file, without judging them.
IniFile sectionsOf(std::string path, std::string text, bool inListLines);

/// The text with these values, one a line, for a key of `[Instrument NAME]`. Lines, and the section itself,
/// are added or removed as needed.
std::string withField(std::string text, const EditTarget& target, std::string_view key,
                      const std::vector<std::string>& values);

std::string withNumber(std::string text, const EditTarget& target, const NumberField& field, double value);
/// Writes only the part that differs from `before`.
std::string withEnvelope(std::string text, const EditTarget& target, const EnvelopeSteps& before,
                         const EnvelopeSteps& after);

// Changes to an envelope, whose steps count on from the held ones through the release. Each keeps the
// envelope legal, and changes nothing where it could not.

EnvelopeSteps moveStep(EnvelopeSteps steps, std::size_t index, Step step);
/// Before the step at `index`, whose time it shares.
EnvelopeSteps insertStep(EnvelopeSteps steps, std::size_t index, Step step);
EnvelopeSteps removeStep(EnvelopeSteps steps, std::size_t index);
bool sustains(const EnvelopeSteps& steps);
/// Swaps the sustain for a fall to 0, or the other way round.
EnvelopeSteps toggleSustain(EnvelopeSteps steps);

// Changes to a list of key splits. Each gives the values for `withField`.

/// Moves the top key of a wave, as far as its neighbours leave room.
std::vector<std::string> moveSplit(const std::vector<WaveText>& list, std::size_t index, int topKey);
/// Cuts the wave that plays `topKey` in two above that key.
std::vector<std::string> addSplit(const std::vector<WaveText>& list, int topKey);
/// A neighbour takes over the wave's keys.
std::vector<std::string> removeSplit(const std::vector<WaveText>& list, std::size_t index);
/// In an empty list, this adds the first wave.
std::vector<std::string> changeSource(const std::vector<WaveText>& list, std::size_t index,
                                      std::string_view source);

}  // namespace trackside::synth
