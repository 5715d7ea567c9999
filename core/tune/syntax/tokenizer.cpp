#include "core/tune/syntax/tokenizer.h"

#include "core/base/strings.h"
#include "core/tune/syntax/keywords.h"

namespace trackside::tune {
namespace {

class LineTokenizer {
public:
    explicit LineTokenizer(std::string_view line) { statement_.read({line, 1, 1}); }

    std::vector<Token> run() {
        if (statement_.keyword != nullptr) {
            add(TokenKind::Keyword, statement_.words[0]);
            addOperands(statement_.keyword->keyword, statement_.operands());
        } else if (!statement_.words.empty()) {
            add(TokenKind::Skipped, statement_.code());
        }
        add(TokenKind::Comment, statement_.comment);
        return std::move(tokens_);
    }

private:
    void add(TokenKind kind, const Word& word) {
        const auto offset = static_cast<std::size_t>(word.text.data() - statement_.line.text.data());
        if (!word.empty()) tokens_.push_back({kind, offset, word.text.size()});
    }

    /// A number, or else a word of the given kind.
    void addValue(const Word& word, TokenKind otherwise) {
        add(parseReal(word.text) ? TokenKind::Number : otherwise, word);
    }

    /// False if the word is no `key:value`.
    bool addModifier(const Word& word) {
        const std::size_t colon = word.text.find(':');
        if (colon == std::string_view::npos) return false;
        add(TokenKind::Key, word.part(0, colon + 1));
        const ModifierInfo* modifier = modifierNamed(word.text.substr(0, colon));
        if (modifier != nullptr && modifier->key >= ModifierKey::RingA) {
            add(TokenKind::Instrument, word.part(colon + 1));
        } else {
            addValue(word.part(colon + 1), TokenKind::Constant);
        }
        return true;
    }

    void addOperands(Keyword keyword, std::span<const Word> operands) {
        if (operands.empty()) return;
        if (keyword == Keyword::Tab) return addRow(operands);
        if (keyword == Keyword::Instrument) {
            add(TokenKind::InstrumentDefinition, operands[0]);
        } else if (keyword == Keyword::Label) {
            add(TokenKind::LabelDefinition, operands[0]);
        } else if (keyword == Keyword::Goto || keyword == Keyword::GotoTimes) {
            add(TokenKind::Label, operands[0]);
        } else {
            addValue(operands[0], keyword == Keyword::Print ? TokenKind::Constant : TokenKind::Skipped);
        }
        if (operands.size() > 1) addDefinition(keyword, operands[1].through(operands.back()));
    }

    void addDefinition(Keyword keyword, const Word& text) {
        constexpr std::string_view kPunctuation = "[](),";
        std::vector<Word> words;
        appendWords(text, kPunctuation, words);
        TokenKind nameKind = keyword <= Keyword::Params ? TokenKind::Constant : TokenKind::Skipped;
        if (keyword == Keyword::Instrument && text.text.starts_with('(')) nameKind = TokenKind::Instrument;
        for (const Word& word : words) {
            if (kPunctuation.find(word.text[0]) != std::string_view::npos) {
                add(TokenKind::Punctuation, word);
            } else if (!addModifier(word)) {
                addValue(word, nameKind);
            }
        }
    }

    void addRow(std::span<const Word> words) {
        int position = 0;
        for (const Word& word : words) {
            if (word.text == "|") {
                add(TokenKind::Punctuation, word);
                position = 0;
                continue;
            }
            if (position == 0) add(word.text == "-" ? TokenKind::Rest : TokenKind::Pitch, word);
            if (position == 1) addValue(word, TokenKind::Skipped);
            if (position == 2) add(TokenKind::Instrument, word);
            if (position > 2 && !addModifier(word)) add(TokenKind::Skipped, word);
            ++position;
        }
    }

    Statement statement_;
    std::vector<Token> tokens_;
};

}  // namespace

std::vector<Token> tokenizeLine(std::string_view line) {
    return LineTokenizer(line).run();
}

}  // namespace trackside::tune
