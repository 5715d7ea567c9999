#pragma once

#include "widgets/theme/geometry.h"

namespace trackside::ui {
class Context;
}

namespace trackside::editor {

constexpr float kTabStripHeight = 28;

/// A tab for each open document. Those that do not fit are in a list at the end; the active one always shows.
void drawTabStrip(ui::Context& context, ui::Rect strip);

}  // namespace trackside::editor
