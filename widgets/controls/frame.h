#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "widgets/theme/geometry.h"

namespace trackside::ui {

/// The window draws only after input or a new view. Whatever moves by itself asks for each next frame.
void requestFrame(double afterSeconds = 0);
/// The shortest wait that was asked for since the last call.
std::optional<double> takeFrameRequest();

/// Keeps the IDs of the items within apart from others'. Any text will do, `###` included.
class IdScope {
public:
    explicit IdScope(std::string_view name);
    explicit IdScope(int number);
    ~IdScope();
    IdScope(const IdScope&) = delete;
    IdScope& operator=(const IdScope&) = delete;
};

struct NamedRect {
    std::string name;
    Rect rect;
};

/// Lets a test find a part that shows no text of its own. The controls name themselves.
void nameRect(std::string_view name, const Rect& rect);
/// Names go into the list from now on; null, as at the start, drops them.
void collectNames(std::vector<NamedRect>* into);

struct Touch {
    Rect rect;
    bool hovered = false;
    bool held = false;
    bool clicked = false;
};

/// A named, invisible item at the cursor: the start of any control that draws itself.
Touch touchArea(std::string_view name, ImVec2 size);
Touch touchArea(std::string_view name, const Rect& rect);

}  // namespace trackside::ui
