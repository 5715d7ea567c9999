#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "core/base/diagnostic.h"

namespace trackside::editor {

// clang-format off
enum class SymbolKind {
    Track, Label, Constant, RegisterAlias, Patch, HitList, Instrument, Envelope, Filter, Params, Section, Entry,
};
// clang-format on

std::string_view nameOf(SymbolKind kind);

struct Symbol {
    std::string name;
    SymbolKind kind = SymbolKind::Label;
    std::string detail;  ///< its value, or the line that defines it
    Place definedAt;     ///< line 0 if it is only used
    std::vector<Place> references;
    std::string standsFor;  ///< the register that it is another name for

    bool defined() const { return definedAt.line > 0; }
};

/// Symbols by a key that their language makes of a name, in the order they were first met.
class SymbolTable {
public:
    /// Made empty if it is new.
    Symbol& operator[](const std::string& key);
    const Symbol* find(const std::string& key) const;
    const std::vector<Symbol>& all() const { return symbols_; }
    /// Those that the file defines, from top to bottom.
    std::vector<const Symbol*> outlineOf(const std::string& path) const;

private:
    std::vector<Symbol> symbols_;
    std::unordered_map<std::string, std::size_t> indexes_;
};

}  // namespace trackside::editor
