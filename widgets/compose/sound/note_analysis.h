#pragma once

#include <cstdint>
#include <vector>

#include "core/tune/sound/recipe.h"

namespace trackside::ui::compose {

constexpr double kLowestShownHz = 20;
constexpr double kHighestShownHz = 20000;

/// The frequency at a share of the spectrum's width, which is logarithmic; and the reverse.
double frequencyAt(double share);
double shareOfFrequency(double hz);

/// What the Instrument panel draws of a note.
struct NoteAnalysis {
    static constexpr int kPoints = 384;

    explicit NoteAnalysis(const tune::NoteRecipe& recipe);

    std::uint64_t hash;
    std::vector<float> lows;  ///< of `kPoints` equal stretches of the note
    std::vector<float> highs;
    std::vector<float> cycles;      ///< a few, from where it is loudest
    std::vector<float> spectrumDb;  ///< of `kPoints` bands; 0 is a sine at full scale
    std::vector<float> filterDb;    ///< all its filters together; empty if it has none
};

}  // namespace trackside::ui::compose
