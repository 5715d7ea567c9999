#include "widgets/editor/language/completion.h"

#include <algorithm>
#include <array>
#include <iterator>

#include "core/base/strings.h"
#include "widgets/text/motion.h"

namespace trackside::editor {

Completion complete(const Document& document, const Language& language, const SymbolTable& symbols) {
    const Position cursor = document.cursor();
    const std::string_view upToCursor = document.buffer().line(cursor.line).substr(0, cursor.byte);
    Completion completion{{cursor, cursor}};
    if (upToCursor.size() > kMaxLexedBytes) return completion;
    const std::vector<Token> tokens = language.tokenize(upToCursor);
    if (!tokens.empty() && (tokens.back().style == Style::Comment || tokens.back().text.starts_with('"'))) {
        return completion;
    }
    int& start = completion.word.begin.byte;
    while (start > 0 && isWordByte(upToCursor[start - 1])) --start;
    const std::string_view typed = upToCursor.substr(start);
    const bool isNumber = parseInteger(typed).has_value();

    std::array<std::vector<Term>, 3> ranks;
    for (Term& term : language.termsAfter(upToCursor.substr(0, start), symbols)) {
        if (equalsIgnoringCase(term.text, typed)) {
            ranks[0].push_back(std::move(term));
        } else if (equalsIgnoringCase(std::string_view(term.text).substr(0, typed.size()), typed)) {
            ranks[1].push_back(std::move(term));
        } else if (typed.size() > 1 && !isNumber && containsIgnoringCase(term.text, typed)) {
            ranks[2].push_back(std::move(term));
        }
    }
    completion.wordIsWhole = !ranks[0].empty();
    for (std::vector<Term>& rank : ranks) std::ranges::move(rank, std::back_inserter(completion.terms));
    completion.terms.resize(std::min(completion.terms.size(), kMaxCompletions));
    return completion;
}

void accept(Document& document, const Completion& completion, const Term& term) {
    const Position end = endOfText(completion.word.begin, term.text);
    document.replace(completion.word, term.text, {.selectionAfter = Selection{end, end}});
}

}  // namespace trackside::editor
