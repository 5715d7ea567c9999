#pragma once

#include <memory>

#include "widgets/shell/panel.h"

namespace trackside::library {

/// The program's tracks, events, hit lists, instruments and patches, to search and to play.
std::unique_ptr<ui::Panel> makeLibraryPanel();

}  // namespace trackside::library
