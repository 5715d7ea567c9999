#pragma once

#include <optional>
#include <string_view>

#include "core/base/line_map.h"
#include "widgets/text/text_buffer.h"

namespace trackside::editor {

/// A LineMap from a built text to a buffer, quick enough to make in a frame: of a long file it copies and
/// searches only the stretch from the first difference to the last. Lines count from 1.
class EditedLines {
public:
    /// Maps every line to itself.
    EditedLines() = default;
    EditedLines(std::string_view built, const TextBuffer& buffer);

    /// A deleted line gives the one in its place.
    int editedLine(int line) const;
    /// Empty for a line that is new.
    std::optional<int> builtLine(int line) const;

private:
    int above_ = 0;  ///< how many lines lie above the stretch
    int lastBuilt_ = 0;
    int lastEdited_ = 0;
    LineMap stretch_;
};

}  // namespace trackside::editor
