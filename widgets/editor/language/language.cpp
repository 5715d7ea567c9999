#include "widgets/editor/language/language.h"

#include <algorithm>

#include "core/base/paths.h"
#include "core/base/strings.h"

namespace trackside::editor {

const Language& languageOf(const std::string& path, hit::Dialect dialect) {
    const std::string extension = extensionOf(path);
    if (extension == ".ct") return tuneLanguage();
    if (extension == ".ini" || extension == ".hot") return iniLanguage();
    return assemblyLanguage(dialect);
}

std::optional<Token> tokenAt(const Language& language, std::string_view line, int byte) {
    std::optional<Token> touching;
    for (const Token& token : language.tokenize(line.substr(0, kMaxLexedBytes))) {
        const int begin = offsetIn(line, token);
        const int end = begin + static_cast<int>(token.text.size());
        if (begin <= byte && byte < end)
            return touching && token.style == Style::Punctuation ? touching : token;
        if (byte == end) touching = token;
    }
    return touching;
}

Place placeOf(const std::string& path, int lineNumber, std::string_view line, const Token& token) {
    return {path, lineNumber, columnOf(line, token.text), characterCount(token.text)};
}

Term termOf(const Symbol& symbol) {
    const Style style = symbol.kind == SymbolKind::Instrument      ? Style::Instrument
                        : symbol.kind == SymbolKind::RegisterAlias ? Style::Register
                                                                   : Style::Name;
    return {symbol.name, style, std::string(nameOf(symbol.kind)), symbol.detail};
}

void addSymbolTerms(std::vector<Term>& terms, const SymbolTable& symbols,
                    std::initializer_list<SymbolKind> kinds) {
    for (const Symbol& symbol : symbols.all()) {
        if (symbol.defined() && std::ranges::find(kinds, symbol.kind) != kinds.end())
            terms.push_back(termOf(symbol));
    }
}

}  // namespace trackside::editor
