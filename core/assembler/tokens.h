#pragma once

#include <cstdint>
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
};

/// Replaces `tokens` with those of the line. No token spans lines, so any line can be read by itself.
void tokenize(std::string_view line, std::vector<Token>& tokens);

/// The tokens of a line as an editor colours them.
std::vector<Token> classifyLine(std::string_view line, hit::Dialect dialect);

/// Whether the text is one `Name` token.
bool isName(std::string_view text);

}  // namespace trackside::assembler
