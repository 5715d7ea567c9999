#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace trackside {

// Semitones count as in MIDI: C4 is 60.
constexpr int kLowestSemitone = 12;    ///< C0
constexpr int kHighestSemitone = 131;  ///< B9

/// Reads `C4`, `F#3` or `Bb2`, in either letter case. Empty for anything else.
std::optional<int> parsePitch(std::string_view text);

enum class Accidental { Sharp, Flat };

/// The semitone must lie between the lowest and the highest.
std::string pitchName(int semitone, Accidental accidental = Accidental::Sharp);

double hertzOfSemitone(int semitone);

}  // namespace trackside
