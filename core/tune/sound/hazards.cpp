#include "core/tune/sound/hazards.h"

#include "core/tune/sound/library.h"
#include "core/tune/sound/oscillator.h"

namespace trackside::tune {
namespace {

constexpr double kNyquistHz = kNoteRate / 2.0;

void addHazards(const Source& source, const NoteRecipe& recipe, Hazards& hazards) {
    const bool library = source.kind == SourceKind::Library;
    const bool noise = source.kind == SourceKind::Basic && source.waveform == Waveform::Noise;
    if (library) hazards.filterAboveNyquist |= libraryTopEdgeHz(source.library, recipe.pitchHz) > kNyquistHz;
    if (noise)
        hazards.filterAboveNyquist |=
            recipe.pitchHz * (1 + source.params[Param::NoiseBandwidth] / 2) > kNyquistHz;
    if (noise || (library && libraryHasPitchedNoise(source.library))) {
        const auto frames = static_cast<std::size_t>(framesOfDuration(recipe.durationMs));
        hazards.noiseTooShort |= frames < noiseSlotFrames(source.params);
    }
    for (const Part& part : source.parts) addHazards(*part.source, recipe, hazards);
}

}  // namespace

Hazards hazardsOf(const NoteRecipe& recipe) {
    Hazards hazards;
    if (recipe.pitchHz <= 0) return hazards;
    addHazards(*recipe.source, recipe, hazards);
    for (const Shaping* shaping : {&recipe.instrument, &recipe.note}) {
        if (!shaping->filter) continue;
        hazards.filterAboveNyquist |=
            shaping->filter->topEdge() * recipe.source->nominalHz(recipe.pitchHz) > kNyquistHz;
    }
    return hazards;
}

}  // namespace trackside::tune
