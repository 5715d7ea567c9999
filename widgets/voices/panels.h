#pragma once

#include <memory>
#include <string_view>

#include "widgets/shell/panel.h"

namespace trackside::ui {

constexpr std::string_view kInstrumentEditorPanel = "instrument_editor";

std::unique_ptr<Panel> makeGeneratorsPanel();
std::unique_ptr<Panel> makeStealsPanel();
std::unique_ptr<Panel> makeOscillatorsPanel();
std::unique_ptr<Panel> makeWaveRamPanel();
std::unique_ptr<Panel> makeInstrumentEditorPanel();
std::unique_ptr<Panel> makeKeyboardPanel();

}  // namespace trackside::ui
