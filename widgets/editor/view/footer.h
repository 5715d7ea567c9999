#pragma once

#include "widgets/editor/language/language.h"
#include "widgets/text/document.h"
#include "widgets/theme/geometry.h"

namespace trackside::ui {
class Context;
}

namespace trackside::editor {

constexpr float kFooterHeight = 22;

/// Where the cursor is and how the file is saved, and what can be done about a listing or unbuilt edits.
void drawFooter(ui::Context& context, const Document& document, const Language& language, ui::Rect strip);

}  // namespace trackside::editor
