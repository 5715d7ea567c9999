#pragma once

#include <algorithm>
#include <optional>

#include "widgets/debug/log_rows.h"
#include "widgets/theme/geometry.h"

namespace trackside::ui {

class Context;

/// The console's log. It stays at its end unless it has been scrolled up; whole messages can be selected.
class LogView {
public:
    void draw(Context& context, float height);

    void scrollToEnd() { followsEnd_ = true; }
    void clear(const MessageLog& log);
    /// The selected messages, or all if there are none.
    void copy(const MessageLog& log) const;

private:
    struct Selected {
        std::size_t anchor;
        std::size_t reach;

        bool contains(std::size_t message) const {
            return message >= std::min(anchor, reach) && message <= std::max(anchor, reach);
        }
    };

    void drawRows(Context& context, const Rect& all, bool hovered, bool clicked);
    void select(const Rect& all);
    void keepScrolling(float height, float lostAtTop);

    LogRows rows_;
    std::optional<Selected> selected_;
    bool followsEnd_ = true;
    float lastScroll_ = 0;
    ImGuiID pane_ = 0;
};

}  // namespace trackside::ui
