#pragma once

#include <optional>
#include <string>
#include <vector>

#include "widgets/editor/language/language.h"
#include "widgets/text/document.h"

namespace trackside::editor {

/// Null if the text at the position names no symbol.
const Symbol* symbolAt(const Document& document, Position position, const Language& language,
                       const SymbolTable& symbols);
/// The file that a string or a word at the position names, as in an `include`, if it is there.
std::optional<std::string> fileNamedAt(const Document& document, Position position, const Language& language);

/// Hover help: a symbol's definition, or else what the language says of the token.
std::optional<Term> helpAt(const Document& document, Position position, const Language& language,
                           const SymbolTable& symbols);

/// The registers that a line names, each once, by any of their names.
std::vector<std::string> registersOn(std::string_view line, const Language& language,
                                     const SymbolTable& symbols);

}  // namespace trackside::editor
