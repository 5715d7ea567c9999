#include "widgets/editor/language/symbols.h"

#include <algorithm>
#include <array>

namespace trackside::editor {

std::string_view nameOf(SymbolKind kind) {
    constexpr std::array<std::string_view, 12> kNames = {"track",  "label",    "constant",   "register",
                                                         "patch",  "hit list", "instrument", "envelope",
                                                         "filter", "params",   "section",    "entry"};
    return kNames[static_cast<std::size_t>(kind)];
}

Symbol& SymbolTable::operator[](const std::string& key) {
    const auto [entry, isNew] = indexes_.try_emplace(key, symbols_.size());
    return isNew ? symbols_.emplace_back() : symbols_[entry->second];
}

const Symbol* SymbolTable::find(const std::string& key) const {
    const auto entry = indexes_.find(key);
    return entry == indexes_.end() ? nullptr : &symbols_[entry->second];
}

std::vector<const Symbol*> SymbolTable::outlineOf(const std::string& path) const {
    std::vector<const Symbol*> outline;
    for (const Symbol& symbol : symbols_) {
        if (symbol.defined() && symbol.definedAt.file == path) outline.push_back(&symbol);
    }
    std::ranges::stable_sort(outline, {}, [](const Symbol* symbol) { return symbol->definedAt.line; });
    return outline;
}

}  // namespace trackside::editor
