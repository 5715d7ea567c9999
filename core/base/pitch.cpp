#include "core/base/pitch.h"

#include <array>
#include <cmath>

namespace trackside {
namespace {

constexpr int kOctave = 12;
/// For each semitone of the octave, the letter that names it, or a blank for a black key.
constexpr std::string_view kLetters = "C D EF G A B";

}  // namespace

std::optional<int> parsePitch(std::string_view text) {
    if (text.size() < 2 || text.size() > 3 || text.back() < '0' || text.back() > '9') return std::nullopt;
    const char letter = text[0] >= 'a' ? static_cast<char>(text[0] - 'a' + 'A') : text[0];
    if (letter < 'A' || letter > 'G') return std::nullopt;
    const int natural =
        kLowestSemitone + (text.back() - '0') * kOctave + static_cast<int>(kLetters.find(letter));
    if (text.size() == 2) return natural;
    if (text[1] == '#') return natural + 1;
    if (text[1] == 'b' || text[1] == 'B') return natural - 1;
    return std::nullopt;
}

std::string pitchName(int semitone, Accidental accidental) {
    const int key = semitone % kOctave;
    const std::string octave = std::to_string(semitone / kOctave - 1);
    if (kLetters[key] != ' ') return kLetters[key] + octave;
    return accidental == Accidental::Sharp ? kLetters[key - 1] + ("#" + octave)
                                           : kLetters[key + 1] + ("b" + octave);
}

double hertzOfSemitone(int semitone) {
    // Octave 7, rounded as in 8Beat, so that the phases of long notes agree with it.
    constexpr std::array<double, kOctave> kHz{2093.00, 2217.46, 2349.32, 2489.02, 2637.02, 2793.83,
                                              2959.96, 3135.96, 3322.44, 3520.00, 3729.32, 3951.06};
    return std::ldexp(kHz[semitone % kOctave], semitone / kOctave - 8);
}

}  // namespace trackside
