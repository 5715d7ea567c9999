#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/base/diagnostic.h"

namespace trackside::assembler {

enum class SymbolKind : std::uint8_t { Label, Track, Constant, RegisterAlias, Patch, HitList };

/// A name that the source or its `.ini` defines. Letter case does not tell names apart.
struct Symbol {
    std::string name;
    SymbolKind kind = SymbolKind::Constant;
    std::int32_t value = 0;  ///< a label's address, an alias's register byte, or an ID
    Place definedAt;
    std::vector<Place> references;  ///< filled only on request
};

/// In order of definition.
using SymbolIndex = std::vector<Symbol>;

}  // namespace trackside::assembler
