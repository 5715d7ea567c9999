#include "widgets/editor/language/navigation.h"

#include <algorithm>

#include "core/base/ini.h"
#include "core/base/paths.h"

namespace trackside::editor {

const Symbol* symbolAt(const Document& document, Position position, const Language& language,
                       const SymbolTable& symbols) {
    const std::string_view line = document.buffer().line(position.line);
    const std::optional<Token> token = tokenAt(language, line, position.byte);
    return token ? symbols.find(language.symbolKey(line, *token)) : nullptr;
}

std::optional<std::string> fileNamedAt(const Document& document, Position position,
                                       const Language& language) {
    const std::optional<Token> token =
        tokenAt(language, document.buffer().line(position.line), position.byte);
    if (!token || extensionOf(std::string(unquoted(token->text))).size() < 2) return std::nullopt;
    return findIgnoringCase(folderOf(document.path()), unquoted(token->text));
}

std::optional<Term> helpAt(const Document& document, Position position, const Language& language,
                           const SymbolTable& symbols) {
    const Symbol* symbol = symbolAt(document, position, language, symbols);
    if (symbol != nullptr && symbol->defined()) return termOf(*symbol);
    const std::string_view line = document.buffer().line(position.line);
    const std::optional<Token> token = tokenAt(language, line, position.byte);
    return token ? language.explain(line, *token) : std::nullopt;
}

std::vector<std::string> registersOn(std::string_view line, const Language& language,
                                     const SymbolTable& symbols) {
    std::vector<std::string> names;
    for (const Token& token : language.tokenize(line.substr(0, kMaxLexedBytes))) {
        const Symbol* symbol = symbols.find(language.symbolKey(line, token));
        const bool isRegister =
            token.style == Style::Register || (symbol && symbol->kind == SymbolKind::RegisterAlias);
        if (isRegister && std::ranges::find(names, token.text) == names.end()) names.emplace_back(token.text);
    }
    return names;
}

}  // namespace trackside::editor
