#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/base/diagnostic.h"
#include "widgets/editor/language/language.h"
#include "widgets/theme/geometry.h"

namespace trackside::editor {

struct JumpTarget {
    std::string text;
    Style style = Style::Plain;
    std::string note;  ///< at the right: its kind, or its file and line
    Place place;
};

/// A pop-up that asks where to go: a line by its number, or one of a list that is narrowed by typing.
class JumpList {
public:
    void askForLine(std::string path, int lineCount);
    /// `whenEmpty` says how such a list gets entries.
    void offer(std::string title, std::vector<JumpTarget> targets, int chosen, std::string whenEmpty);
    /// Hangs from the top of `over`. Gives the place once it is chosen.
    std::optional<Place> draw(const ui::Rect& over);

private:
    void narrow();
    std::optional<Place> drawTargets(int arrow, bool submitted, float width);
    std::optional<Place> drawLineHint(bool submitted) const;

    bool opening_ = false;
    bool scrollsToChosen_ = false;
    std::string title_;
    std::string hint_;
    std::string typed_;
    std::optional<std::string> pathOfLines_;  ///< set while it asks for a line
    std::vector<JumpTarget> targets_;
    std::vector<const JumpTarget*> shown_;
    int chosen_ = 0;
};

/// `12` or `12:5`.
std::optional<Place> parseLineAndColumn(std::string_view text);

}  // namespace trackside::editor
