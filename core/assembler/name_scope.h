#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "core/assembler/draft.h"
#include "core/hit/registers.h"

namespace trackside::assembler {

/// Gives names their values once all source has been read. The source's own come first, then those of the
/// side files, the built-in constants, and the registers, which stand for their numbers.
class NameScope {
public:
    NameScope(Draft& draft, SymbolIndex& sideSymbols, bool findReferences);

    /// Of an operand's text. For a register operand, its byte.
    Value valueOf(const Operand& operand);
    /// Of a constant, or a track's ID.
    Value valueOf(Definition& definition);

    /// The side files' symbol of this name and kind, or null.
    Symbol* sideSymbol(std::string_view name, SymbolKind kind);

private:
    Value lookUp(const Spot& name, const Operand& operand);
    Value registerValue(const Spot& name);
    Value definedValue(Definition& definition, const Spot& name, Use use);
    Value builtInValue(const Spot& name);
    Symbol* chooseSideSymbol(const Spot& name, const Definition* own, const Operand& operand);
    bool loadsInto(const Operand& operand, hit::Role role) const;
    void evaluate(Definition& definition);
    void noteUse(Definition& definition, const Spot& name);
    void reportUnknown(const Spot& name, Use use);

    Draft& draft_;
    bool findReferences_;
    NameMap<std::vector<Symbol*>> sideNames_;
    NameMap<std::int32_t> constants_;
    int depth_ = 0;
    std::array<std::vector<std::string_view>, 3> candidates_;  ///< for registers, labels and values
};

}  // namespace trackside::assembler
