#pragma once

#include "core/machine/player.h"

namespace trackside::ui {

class Context;
class Table;

struct RegisterColumns {
    bool number = true;
    bool hex = true;
    bool origin = true;
};

/// A register of the selected player, or a global: its editable value, its origin, tooltip and menu.
void drawRegisterRow(Context& context, Table& table, hit::Register id, RegisterColumns columns);

}  // namespace trackside::ui
