#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "widgets/text/search.h"
#include "widgets/theme/geometry.h"

namespace trackside::editor {

/// Find and replace, in a strip over the text.
class FindBar {
public:
    /// Starts from the selected text, if that lies within one line.
    void open(const Document& document, bool withReplace);
    void close() { open_ = false; }
    /// What to highlight; empty while the bar is closed.
    Query highlighted() const { return open_ ? query_ : Query{}; }

    /// With nothing to look for yet, opens the bar.
    void step(Document& document, Direction direction);
    /// Takes its strip off the top of `room`.
    void draw(Document& document, ui::Rect& room);

private:
    void drawFindRow(Document& document, float fieldWidth);
    void drawReplaceRow(Document& document, float fieldWidth);
    std::string tally(const Document& document);

    bool open_ = false;
    bool replacing_ = false;
    bool takesKeyboard_ = false;
    bool hadKeyboard_ = false;
    Query query_;
    std::string replacement_;
    std::vector<Range> matches_;
    Query matchedQuery_;
    std::uint64_t matchedVersion_ = 0;
};

}  // namespace trackside::editor
