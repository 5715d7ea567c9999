#pragma once

#include <string_view>

#include "widgets/editor/language/language.h"
#include "widgets/theme/theme.h"

namespace trackside::editor {

/// `text` chooses an instrument's hue.
ImU32 colorOf(Style style, std::string_view text);
ui::Color colorOf(Severity severity);
std::string_view iconOf(Severity severity);

}  // namespace trackside::editor
