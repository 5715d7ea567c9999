#pragma once

#include "core/tune/sound/recipe.h"

namespace trackside::tune {

/// What would go wrong with a note in 8Beat. Here it sounds as it should.
struct Hazards {
    bool filterAboveNyquist = false;
    bool noiseTooShort = false;
};

Hazards hazardsOf(const NoteRecipe& recipe);

}  // namespace trackside::tune
