#include "widgets/text/utf8.h"

#include <algorithm>

namespace trackside::editor {

int nextCharacter(std::string_view text, int offset) {
    const int size = static_cast<int>(text.size());
    offset = std::min(offset + 1, size);
    while (offset < size && continuesCharacter(text[offset])) ++offset;
    return offset;
}

int previousCharacter(std::string_view text, int offset) {
    offset = std::max(offset - 1, 0);
    while (offset > 0 && continuesCharacter(text[offset])) --offset;
    return offset;
}

}  // namespace trackside::editor
