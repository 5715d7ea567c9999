#pragma once

namespace trackside::app {

struct WindowSize {
    int width = 0;  ///< 0 leaves it to the screen
    int height = 0;
    bool maximised = false;

    bool operator==(const WindowSize&) const = default;
};

}  // namespace trackside::app
