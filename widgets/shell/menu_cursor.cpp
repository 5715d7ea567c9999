#include "widgets/shell/menu_cursor.h"

#include <algorithm>
#include <utility>

#include "widgets/controls/frame.h"
#include "widgets/shell/context.h"

namespace trackside::ui {

void MenuCursor::reset(bool byKey) {
    index_ = -1;
    seeksFirst_ = byKey;
}

bool MenuCursor::choosesItem(const Context& context, std::string_view title, bool enabled) {
    const ImVec2 motion = ImGui::GetIO().MouseDelta;
    if (ImGui::IsItemHovered() && (motion.x != 0 || motion.y != 0)) index_ = -1;
    const bool isHere = index_ == std::ssize(items_);
    items_.push_back({title.empty() ? Key::None : keyOf(title.front()), enabled});
    if (!isHere) return false;

    fillRect(itemRect(), color(Color::Selection, 0.6F), px(kRounding));
    outlineRect(itemRect(), color(Color::Accent), px(kRounding));
    if (std::exchange(moved_, false)) {
        ImGui::SetScrollHereY();
        requestFrame();
    }
    if (!enabled || !context.pressed({Key::Enter})) return false;
    ImGui::CloseCurrentPopup();
    return true;
}

void MenuCursor::followKeys(const Context& context) {
    if (std::exchange(seeksFirst_, false)) seek(-1, 1);
    for (const KeyEvent& event : context.keys()) {
        if (event.is(Key::Down)) seek(index_, 1);
        if (event.is(Key::Up)) seek(std::max(index_, 0), -1);
        if (event.is(Key::Home)) seek(-1, 1);
        if (event.is(Key::End)) seek(0, -1);
        if (event.kind == KeyEvent::Kind::Press && prints(event.chord)) seek(index_, 1, event.chord.key);
    }
    items_.clear();
}

void MenuCursor::seek(int from, int step, Key initial) {
    const int count = static_cast<int>(items_.size());
    for (int distance = 1; distance <= count; ++distance) {
        const int index = (from + step * distance + count) % count;
        if (!items_[index].enabled || (initial != Key::None && items_[index].initial != initial)) continue;
        index_ = index;
        moved_ = true;
        return requestFrame();
    }
}

}  // namespace trackside::ui
