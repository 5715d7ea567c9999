#pragma once

#include <memory>

#include "widgets/shell/panel.h"

namespace trackside::ui {

std::unique_ptr<Panel> makeTimelinePanel();

}  // namespace trackside::ui
