#pragma once

#include <memory>

#include "widgets/shell/panel.h"

namespace trackside::ui {

std::unique_ptr<Panel> makeScorePanel();
std::unique_ptr<Panel> makeEnvelopePanel();
std::unique_ptr<Panel> makeInstrumentPanel();
std::unique_ptr<Panel> makeBytecodePanel();

}  // namespace trackside::ui
