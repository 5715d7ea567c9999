#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string_view>

#include "core/assembler/source_files.h"
#include "core/assembler/tokens.h"

namespace trackside::assembler {

/// The tokens of a line that have not been read yet.
class TokenCursor {
public:
    /// `tokens` holds no comment.
    TokenCursor(std::span<const Token> tokens, const Spot& line)
        : rest_(tokens), last_(line.at(line.text.substr(0, 0))) {}

    bool atEnd() const { return rest_.empty(); }
    std::span<const Token> rest() const { return rest_; }
    const Token& peek() const { return rest_.front(); }
    bool nextIs(TokenKind kind) const { return !atEnd() && peek().kind == kind; }
    bool nextIs(std::string_view punctuation) const { return !atEnd() && peek().is(punctuation); }

    Spot take() {
        last_.text = peek().text;
        rest_ = rest_.subspan(1);
        return last_;
    }
    /// Takes the punctuation if it comes next.
    bool accept(std::string_view punctuation) {
        if (!nextIs(punctuation)) return false;
        take();
        return true;
    }
    void skipRest() { rest_ = {}; }

    const Spot& last() const { return last_; }
    /// The next token; at the end of the line, the last one.
    Spot here() const { return atEnd() ? last_ : last_.at(peek().text); }

private:
    std::span<const Token> rest_;
    Spot last_;
};

/// Empty where it is not known yet, or its fault has been reported.
using Value = std::optional<std::int64_t>;

/// Gives the value of a name, or of `$`.
using NameValue = std::function<Value(const Spot& name)>;

struct Expression {
    Spot spot;
    Value value;
    bool wellFormed = false;  ///< if not, that has been reported
    bool hasNames = false;
};

/// Reads as much as makes one of C's integer expressions. If `moreMayFollow`, then `1 -2` is two operands.
Expression readExpression(TokenCursor& cursor, SourceFiles& files, const NameValue& nameValue,
                          bool moreMayFollow = false);

/// Reports that the next token is not what was expected.
void reportExpected(const TokenCursor& cursor, SourceFiles& files, std::string_view expected);

}  // namespace trackside::assembler
