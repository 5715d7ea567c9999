#include "core/tune/syntax/word.h"

#include "core/base/strings.h"

namespace trackside::tune {
namespace {

bool isBlank(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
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
        for (const char separator : separators) {
            if (c == separator) return true;
        }
        return false;
    };
    const std::string_view bytes = text.text;
    int column = text.column;
    for (std::size_t start = 0, end = 0; start < bytes.size(); start = end) {
        end = start + 1;
        if (isBlank(bytes[start])) {
            ++column;
            continue;
        }
        if (!separates(bytes[start])) {
            while (end < bytes.size() && !isBlank(bytes[end]) && !separates(bytes[end])) ++end;
        }
        words.push_back({bytes.substr(start, end - start), text.line, column});
        column += words.back().length();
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
