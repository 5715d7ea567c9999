#pragma once

#include <string_view>

namespace trackside::editor {

inline bool continuesCharacter(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0) == 0x80;
}

/// The offset of the character after, or before, the one at `offset`.
int nextCharacter(std::string_view text, int offset);
int previousCharacter(std::string_view text, int offset);

}  // namespace trackside::editor
