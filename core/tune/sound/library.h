#pragma once

#include <cstddef>

#include "core/base/random.h"
#include "core/tune/sound/envelope.h"
#include "core/tune/sound/oscillator.h"

namespace trackside::tune {

/// The raw wave of a library instrument: its components, its own envelope and its finish.
Wave renderLibrary(LibraryInstrument instrument, double hz, Effects effects, std::size_t frames,
                   Random& random);

/// The envelope that is built into it.
Adsr libraryAdsr(LibraryInstrument instrument, double seconds);

double libraryNominalHz(LibraryInstrument instrument, double hz);

bool libraryHasPitchedNoise(LibraryInstrument instrument);

/// The highest edge of any filter that is built into it, or 0.
double libraryTopEdgeHz(LibraryInstrument instrument, double hz);

}  // namespace trackside::tune
