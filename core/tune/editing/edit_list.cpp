#include "core/tune/editing/edit_list.h"

#include <algorithm>
#include <utility>

namespace trackside::tune {

void EditList::replace(const Word& word, std::string replacement) {
    if (word.text == replacement) return;
    edits_.push_back({word.line, word.column, word.line, word.endColumn(), std::move(replacement)});
}

bool EditList::endsWithLineBreak() const {
    return score_.text->empty() || score_.text->back() == '\n';
}

void EditList::insertLines(int line, std::string text) {
    if (text.empty()) return;
    const int last = static_cast<int>(score_.lines.size());
    if (line <= last || endsWithLineBreak()) return replace(score_.lineAt(line).part(0, 0), std::move(text));
    text.pop_back();
    insertAfter(score_.lineAt(last), "\n" + text);
}

void EditList::removeLine(int line) {
    if (line == std::ssize(score_.lines) && !endsWithLineBreak()) return replace(score_.lineAt(line), "");
    edits_.push_back({line, 1, line + 1, 1, ""});
}

TextEdits EditList::take() {
    std::ranges::stable_sort(edits_, {},
                             [](const TextEdit& edit) { return std::pair(edit.line, edit.column); });
    TextEdits joined;
    for (TextEdit& edit : edits_) {
        if (joined.empty() || joined.back().endLine != edit.line || joined.back().endColumn != edit.column) {
            joined.push_back(std::move(edit));
            continue;
        }
        joined.back().endLine = edit.endLine;
        joined.back().endColumn = edit.endColumn;
        joined.back().replacement += edit.replacement;
    }
    std::ranges::reverse(joined);
    return joined;
}

}  // namespace trackside::tune
