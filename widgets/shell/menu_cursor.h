#pragma once

#include <string_view>
#include <vector>

#include "widgets/controls/keys.h"

namespace trackside::ui {

class Context;

/// The keyboard's place in an open menu. It learns the menu's items as they are drawn.
class MenuCursor {
public:
    /// For a menu that opens. One that a key opened starts on its first item, and any other on none.
    void reset(bool byKey);
    /// Call after each item: marks it if the cursor is there. True, and closes the menu, if Enter chose it.
    bool choosesItem(const Context& context, std::string_view title, bool enabled = true);
    /// Call after the last item. A letter goes to the next item that begins with it.
    void followKeys(const Context& context);

private:
    struct Item {
        Key initial;
        bool enabled;
    };

    /// Goes to the next enabled item after `from`, around at the ends.
    void seek(int from, int step, Key initial = Key::None);

    std::vector<Item> items_;
    int index_ = -1;
    bool seeksFirst_ = false;
    bool moved_ = false;
};

}  // namespace trackside::ui
