#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/files.h"
#include "core/hit/dialect.h"
#include "widgets/editor/language/symbols.h"

namespace trackside::editor {

// clang-format off
enum class Style {
    Plain, Comment, Skipped, Punctuation, Keyword, Directive, Register, Number, String, Definition, Name,
    Instrument, Invalid,
};
// clang-format on

struct Token {
    Style style = Style::Plain;
    std::string_view text;  ///< a view into the line
};

/// The token's offset in its line.
inline int offsetIn(std::string_view line, const Token& token) {
    return static_cast<int>(token.text.data() - line.data());
}

/// A word that the language knows, for completion and hover help alike.
struct Term {
    std::string text;
    Style style = Style::Plain;
    std::string usage;  ///< its operands, or what kind of thing it is
    std::string summary;
};

/// What the editor knows of one kind of file. Every line can be read by itself.
class Language {
public:
    virtual ~Language() = default;

    virtual std::string_view name() const = 0;
    /// In order, without the blanks.
    virtual std::vector<Token> tokenize(std::string_view line) const = 0;
    /// Whether the line after this one is indented further.
    virtual bool opensBlock(std::string_view /*line*/) const { return false; }

    /// Every definition and reference in the file and those that belong with it. Safe on any thread.
    virtual SymbolTable index(const std::string& path, const SourceReader& sources) const = 0;
    /// The key in the symbol table of what the token names; empty if it can name nothing.
    virtual std::string symbolKey(std::string_view line, const Token& token) const = 0;

    /// The words that can follow `before`, the start of a line.
    virtual std::vector<Term> termsAfter(std::string_view before, const SymbolTable& symbols) const = 0;
    /// Explains a token that is not a symbol.
    virtual std::optional<Term> explain(std::string_view line, const Token& token) const = 0;
};

constexpr std::string_view kCommentMarker = ";";
/// Only so much of a line is coloured and understood.
constexpr std::size_t kMaxLexedBytes = 4096;

const Language& assemblyLanguage(hit::Dialect dialect);
const Language& tuneLanguage();
const Language& iniLanguage();
/// By the file's extension. What is neither a tune nor a side file is assembly.
const Language& languageOf(const std::string& path, hit::Dialect dialect);

/// The token that holds the byte, or else the one that ends there.
std::optional<Token> tokenAt(const Language& language, std::string_view line, int byte);
Place placeOf(const std::string& path, int lineNumber, std::string_view line, const Token& token);
/// Appends the defined symbols of these kinds.
void addSymbolTerms(std::vector<Term>& terms, const SymbolTable& symbols,
                    std::initializer_list<SymbolKind> kinds);
Term termOf(const Symbol& symbol);

}  // namespace trackside::editor
