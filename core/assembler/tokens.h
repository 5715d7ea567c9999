#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "core/hit/dialect.h"

namespace trackside::assembler {

enum class TokenKind : std::uint8_t {
    Name,
    Number,  ///< also a character in single quotes
    Text,    ///< in double quotes
    Punctuation,
    Comment,
    Invalid,
    // `classifyLine` tells these from other names.
    Instruction,
    Directive,
    Register,
    Definition,  ///< of a label, track or constant
};

struct Token {
    TokenKind kind = TokenKind::Invalid;
    std::string_view text;  ///< a view into the line

    bool is(std::string_view punctuation) const {
        return kind == TokenKind::Punctuation && text == punctuation;
    }
};

/// Replaces `tokens` with those of the line. No token spans lines, so any line can be read by itself.
void tokenize(std::string_view line, std::vector<Token>& tokens);

/// The tokens of a line as an editor colours them.
std::vector<Token> classifyLine(std::string_view line, hit::Dialect dialect);

/// Whether the name is a directive, or an instruction of any dialect.
bool isKeyword(std::string_view name);

/// What the first tokens of a statement define.
enum class Defines : std::uint8_t { Nothing, Label, Constant };
/// `tokens` holds no comment. Only a name in the margin can be a label without a colon.
Defines whatIsDefined(std::span<const Token> tokens, bool inMargin);

/// Whether the text is one `Name` token.
bool isName(std::string_view text);

}  // namespace trackside::assembler
