#pragma once

#include <optional>

#include "widgets/editor/view/text_painter.h"

namespace trackside::editor {

/// Lines count from 0.
struct GutterAction {
    std::optional<int> clicked;
    std::optional<int> menuAt;
};

float gutterWidth(const TextBuffer& buffer, const Marks& marks, const Viewport& viewport);
/// From left to right: breakpoint, run count, address, line number, arrow.
GutterAction drawGutter(const Scene& scene, const ui::Rect& rect, bool takesBreakpoints);

}  // namespace trackside::editor
