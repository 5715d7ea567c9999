#pragma once

#include <array>
#include <optional>
#include <vector>

#include "core/base/diagnostic.h"
#include "core/synth/bank/table.h"
#include "core/synth/instrument.h"

namespace trackside::synth {

struct Definition;

/// An instrument whose waves have no place in RAM yet: each address counts from the start of its table.
struct Draft {
    Instrument instrument;
    std::vector<Table> tables;
    std::array<std::vector<std::size_t>, 2> tableOfWave;
};

/// What all the instruments of a bank share while they are drafted.
struct Drafting {
    Profile profile;
    double updateRate;
    Diagnostics& diagnostics;
    std::int64_t framesRead = 0;
};

/// Makes the tables, reading any files, and works out the tuning. Empty if there are errors.
std::optional<Draft> draftInstrument(const Definition& definition, Drafting& bank);

}  // namespace trackside::synth
