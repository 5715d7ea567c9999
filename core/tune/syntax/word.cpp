#include "core/tune/syntax/word.h"

#include <algorithm>

#include "core/base/strings.h"

namespace trackside::tune {
namespace {

bool isBlank(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}

bool startsCharacter(char c) {
    return (static_cast<unsigned char>(c) & 0xC0) != 0x80;
}

}  // namespace

int Word::length() const {
    return characterCount(text);
}

Word Word::part(std::size_t offset, std::size_t size) const {
    return {text.substr(offset, size), line, column + characterCount(text.substr(0, offset))};
}

Word Word::through(const Word& last) const {
    return {{text.data(), last.text.data() + last.text.size()}, line, column};
}

Word Word::upTo(const Word& next) const {
    return {{text.data(), next.text.data()}, line, column};
}

void appendWords(const Word& text, std::string_view separators, std::vector<Word>& words) {
    const auto separates = [&](char c) {
        return std::ranges::any_of(separators, [c](char separator) { return c == separator; });
    };
    const char* const end = text.text.data() + text.text.size();
    int column = text.column;
    for (const char* at = text.text.data(); at != end;) {
        const char* const start = at++;
        const int first = column;
        column += startsCharacter(*start) ? 1 : 0;
        if (isBlank(*start)) continue;
        if (!separates(*start)) {
            for (; at != end && !isBlank(*at) && !separates(*at); ++at)
                column += startsCharacter(*at) ? 1 : 0;
        }
        Word& word = words.emplace_back();
        word.text = {start, at};
        word.line = text.line;
        word.column = first;
    }
}

Word commentOf(const Word& line) {
    const std::string_view code = line.text.substr(0, line.text.find(';'));
    for (std::size_t at = code.find('#'); at != std::string_view::npos; at = code.find('#', at + 1)) {
        if (at == 0 || isBlank(code[at - 1]) || code[at - 1] == '|') return line.part(at);
    }
    return line.part(code.size());
}

}  // namespace trackside::tune
