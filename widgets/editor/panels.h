#pragma once

#include <memory>
#include <string_view>

#include "widgets/shell/panel.h"

namespace trackside::editor {

constexpr std::string_view kProblemsPanel = "problems";

std::unique_ptr<ui::Panel> makeEditorPanel();
std::unique_ptr<ui::Panel> makeProblemsPanel();

}  // namespace trackside::editor
