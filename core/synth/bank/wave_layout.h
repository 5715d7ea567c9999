#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/synth/bank/draft.h"

namespace trackside::synth {

struct Setup;

/// Finds room in wave RAM for instruments' tables. Equal tables are stored once.
class WaveLayout {
public:
    /// If the instrument's waves do not fit beside those before, leaves it out and says by how much.
    std::optional<std::string> add(Draft draft);
    /// Fills in the setup's waves, regions and instruments.
    void finish(Setup& setup) const;

private:
    std::vector<Table> tables_;
    std::vector<Draft> drafts_;  ///< their `tableOfWave` counts in `tables_`
};

}  // namespace trackside::synth
