#pragma once

#include <algorithm>

#include "widgets/shell/context.h"

namespace trackside::ui {

/// Moves an index through a list of `count` with the arrow and page keys. True if a key moved it.
inline bool moveInList(const Context& context, int& index, int count) {
    constexpr int kPage = 10;
    const int step = context.pressed({Key::Down}) - context.pressed({Key::Up}) +
                     kPage * (context.pressed({Key::PageDown}) - context.pressed({Key::PageUp}));
    if (step == 0 || count == 0) return false;
    index = std::clamp(index + step, 0, count - 1);
    return true;
}

}  // namespace trackside::ui
