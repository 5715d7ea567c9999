#pragma once

#include <bitset>
#include <set>

#include "core/machine/voice.h"

namespace trackside {

/// What the listener chooses to hear. It never changes what the program does.
struct Listening {
    bool chipOnly = false;  ///< samples as the DOC plays them, rather than at full resolution
    std::bitset<synth::kGeneratorCount> mutedGenerators;
    std::bitset<synth::kGeneratorCount> soloGenerators;
    std::set<Id> mutedTracks;  ///< a tune's voices are tracks
    std::set<Id> soloTracks;

    bool hears(int generator, Id track) const {
        if (mutedGenerators[generator] || mutedTracks.contains(track)) return false;
        return (soloGenerators.none() || soloGenerators[generator]) &&
               (soloTracks.empty() || track == 0 || soloTracks.contains(track));
    }

    bool operator==(const Listening&) const = default;
};

}  // namespace trackside
