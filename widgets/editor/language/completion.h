#pragma once

#include <vector>

#include "widgets/editor/language/language.h"
#include "widgets/text/document.h"

namespace trackside::editor {

constexpr std::size_t kMaxCompletions = 200;

/// What could stand in place of the word at the cursor.
struct Completion {
    Range word;
    std::vector<Term> terms;   ///< the best first
    bool wordIsWhole = false;  ///< what was typed is one of the terms already
};

/// Terms that begin with what was typed come first, then those that hold it. None in a comment or a string.
Completion complete(const Document& document, const Language& language, const SymbolTable& symbols);
void accept(Document& document, const Completion& completion, const Term& term);

}  // namespace trackside::editor
