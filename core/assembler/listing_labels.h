#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/assembler/code_map.h"

namespace trackside::assembler {

struct ListingLabel {
    std::string name;         ///< a valid name, unlike all others in any letter case
    std::optional<Id> track;  ///< makes it a `track` line
    std::optional<std::uint32_t> labelId;
    bool startsRoutine = false;
};

using ListingLabels = std::map<Address, std::vector<ListingLabel>>;

/// Names the entry points, label IDs and branch targets, by the program's names where it has any.
/// With `asTracks`, the entry points become `track` lines in their order.
ListingLabels nameLabels(const Program& program, const CodeMap& map, std::span<const hit::EntryPoint> entries,
                         bool asTracks);

}  // namespace trackside::assembler
