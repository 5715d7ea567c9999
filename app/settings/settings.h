#pragma once

#include <string>
#include <vector>

#include "app/audio/device.h"
#include "app/documents/session.h"
#include "app/settings/window_size.h"
#include "debugger/breakpoints/breakpoint.h"
#include "widgets/shell/preferences.h"

namespace trackside::app {

/// All that lasts from one run to the next.
struct Settings {
    ui::Preferences preferences;
    SoundChoice sound;
    WindowSize window;
    Session session;
    std::vector<BreakpointSpec> breakpoints;
    std::vector<std::string> watches;
    bool stopsOnErrors = true;

    bool operator==(const Settings&) const = default;
};

}  // namespace trackside::app
