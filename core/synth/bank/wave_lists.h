#pragma once

#include "core/synth/bank/draft.h"

namespace trackside::synth {

/// Turns a definition's waves into tables and the tuned lists of oscillators A and B. Empty if there are
/// errors.
std::optional<Draft> draftWaveLists(const Definition& definition, Drafting& bank);

}  // namespace trackside::synth
