#pragma once

#include <string>
#include <string_view>

#include "widgets/theme/theme.h"

namespace trackside::ui {

class Context;

struct StateLook {
    std::string_view icon;
    Color tint;
};

StateLook stateLook(const Context& context);
/// `stopped`, `playing` or `paused at line N`.
std::string stateText(const Context& context);
/// `FILE — STATE — Trackside`
std::string windowTitle(const Context& context);

}  // namespace trackside::ui
