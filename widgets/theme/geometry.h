#pragma once

#include <imgui.h>

// ImGui's own operators move between headers from one version to the next.

inline ImVec2 operator+(ImVec2 a, ImVec2 b) {
    return {a.x + b.x, a.y + b.y};
}

inline ImVec2 operator-(ImVec2 a, ImVec2 b) {
    return {a.x - b.x, a.y - b.y};
}

inline ImVec2 operator*(ImVec2 a, float factor) {
    return {a.x * factor, a.y * factor};
}

namespace trackside::ui {

/// In screen pixels.
struct Rect {
    ImVec2 min;
    ImVec2 max;

    static Rect at(ImVec2 corner, ImVec2 size) { return {corner, corner + size}; }

    float width() const { return max.x - min.x; }
    float height() const { return max.y - min.y; }
    ImVec2 size() const { return max - min; }
    ImVec2 centre() const { return (min + max) * 0.5F; }
    bool contains(ImVec2 p) const { return p.x >= min.x && p.y >= min.y && p.x < max.x && p.y < max.y; }
    Rect inset(float x, float y) const { return {min + ImVec2(x, y), max - ImVec2(x, y)}; }

    // Each takes a strip off one side, and gives the strip.
    Rect cutLeft(float amount) {
        min.x += amount;
        return {{min.x - amount, min.y}, {min.x, max.y}};
    }
    Rect cutRight(float amount) {
        max.x -= amount;
        return {{max.x, min.y}, {max.x + amount, max.y}};
    }
    Rect cutTop(float amount) {
        min.y += amount;
        return {{min.x, min.y - amount}, {max.x, min.y}};
    }
    Rect cutBottom(float amount) {
        max.y -= amount;
        return {{min.x, max.y}, {max.x, max.y + amount}};
    }
};

/// Of the last item.
inline Rect itemRect() {
    return {ImGui::GetItemRectMin(), ImGui::GetItemRectMax()};
}

/// From the cursor to the corner of the window or table cell.
inline Rect freeRect() {
    return Rect::at(ImGui::GetCursorScreenPos(), ImGui::GetContentRegionAvail());
}

inline void fillRect(const Rect& rect, ImU32 tint, float rounding = 0) {
    ImGui::GetWindowDrawList()->AddRectFilled(rect.min, rect.max, tint, rounding);
}

inline void outlineRect(const Rect& rect, ImU32 tint, float rounding = 0, float thickness = 1) {
    ImGui::GetWindowDrawList()->AddRect(rect.min, rect.max, tint, rounding, 0, thickness);
}

/// Keeps drawing within a rectangle until the scope ends.
class ClipScope {
public:
    explicit ClipScope(const Rect& rect) {
        ImGui::GetWindowDrawList()->PushClipRect(rect.min, rect.max, true);
    }
    ~ClipScope() { ImGui::GetWindowDrawList()->PopClipRect(); }
    ClipScope(const ClipScope&) = delete;
    ClipScope& operator=(const ClipScope&) = delete;
};

}  // namespace trackside::ui
