#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

namespace trackside::tune {

enum class TokenKind : std::uint8_t {
    Keyword,
    Comment,
    Skipped,  ///< a line without a keyword, or words that nothing reads
    Punctuation,
    Rest,
    Pitch,
    Number,
    Key,       ///< `adsr:`, with its colon
    Constant,  ///< a waveform, mode, preset, effect or other built-in name
    InstrumentDefinition,
    Instrument,
    LabelDefinition,
    Label,
};

struct Token {
    TokenKind kind = TokenKind::Skipped;
    std::size_t offset = 0;  ///< bytes into the line
    std::size_t size = 0;
};

/// For highlighting: the tokens of one line, in order and without the blanks. No line depends on another.
std::vector<Token> tokenizeLine(std::string_view line);

}  // namespace trackside::tune
