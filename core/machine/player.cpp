#include "core/machine/player.h"

#include <algorithm>

namespace trackside {

int Player::depth() const {
    return static_cast<int>(std::ranges::count(stack, StackFrame::Marker::Call, &StackFrame::marker));
}

std::string_view nameOf(PlayerState state) {
    constexpr std::array kNames = {"ready", "waiting", "stopping", "finished", "killed", "failed"};
    return kNames[static_cast<int>(state)];
}

std::string_view nameOf(Origin origin) {
    constexpr std::array kNames = {"default", "patch", "track", "argument", "code", "fade", "outside"};
    return kNames[static_cast<int>(origin)];
}

}  // namespace trackside
