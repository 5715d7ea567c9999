#pragma once

#include "widgets/theme/geometry.h"

namespace trackside::ui {

class Context;

/// A row of things to try, each of which a click does. Takes its room off the top.
void drawWelcome(Context& context, Rect& room);

}  // namespace trackside::ui
