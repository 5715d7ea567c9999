#pragma once

#include <string>

#include "widgets/text/document.h"

// In these tests' texts, `|` is the cursor and `^` the other end of the selection.
namespace trackside::editor {

inline Document markedDocument(const std::string& marked, const std::string& path = "/test.hasm") {
    std::string text;
    Selection selection;
    for (const char c : marked) {
        if (c == '|') selection.cursor = endOfText({}, text);
        if (c == '^') selection.anchor = endOfText({}, text);
        if (c != '|' && c != '^') text += c;
    }
    if (marked.find('^') == std::string::npos) selection.anchor = selection.cursor;
    Document document(path, text);
    document.select(selection);
    return document;
}

inline std::string markedText(const Document& document) {
    const TextBuffer& buffer = document.buffer();
    const Range range = document.selection().range();
    const std::string middle = buffer.text(range);
    const bool forward = document.cursor() == range.end;
    const std::string selected = range.empty() ? "|" : forward ? "^" + middle + "|" : "|" + middle + "^";
    return buffer.text({{}, range.begin}) + selected + buffer.text({range.end, buffer.end()});
}

}  // namespace trackside::editor
