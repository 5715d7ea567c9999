#include "widgets/controls/input_queue.h"

#include <algorithm>
#include <utility>

#include "core/base/text_encoding.h"

namespace trackside::ui {
namespace {

/// A key or a click may open a dialog or move the focus, and ImGui needs this long to be ready for typing.
constexpr int kSettlingFrames = 3;

std::string utf8Of(char32_t codePoint) {
    Bytes bytes{0xFF, 0xFE, 0, 0};
    appendU32(bytes, codePoint);
    const Result<DecodedText> decoded = decodeText(bytes, "");
    return decoded ? decoded->text : "";
}

}  // namespace

void InputQueue::key(KeyEvent event) {
    events_.emplace_back(std::move(event));
}

void InputQueue::character(char32_t codePoint) {
    key({.kind = KeyEvent::Kind::Text, .text = utf8Of(codePoint)});
}

void InputQueue::modifiers(Modifiers held) {
    events_.emplace_back(held);
}

void InputQueue::pointer(std::optional<ImVec2> position) {
    events_.emplace_back(Pointer{position});
}

void InputQueue::button(ImGuiMouseButton which, bool down) {
    if (which >= 0 && which < static_cast<int>(frame_.buttons.size()))
        events_.emplace_back(Button{which, down});
}

void InputQueue::wheel(ImVec2 steps) {
    events_.emplace_back(Wheel{steps});
}

bool InputQueue::holdsPresses() const {
    return std::any_of(events_.begin(), events_.end(), [](const Event& event) {
        return std::holds_alternative<KeyEvent>(event) || std::holds_alternative<Button>(event);
    });
}

FrameInput InputQueue::nextFrame() {
    frame_.keys.clear();
    frame_.wheel = {};
    frameIsEmpty_ = true;
    if (quietFrames_ > 0) {
        --quietFrames_;
        return frame_;
    }
    while (!events_.empty() && quietFrames_ == 0 && deal(events_.front())) events_.pop_front();
    return frame_;
}

bool InputQueue::deal(const Event& event) {
    if (const auto* key = std::get_if<KeyEvent>(&event)) {
        const bool isCommand = key->kind == KeyEvent::Kind::Press && !prints(key->chord);
        if (isCommand && !frame_.keys.empty()) return false;
        if (isCommand) quietFrames_ = kSettlingFrames;
        frame_.keys.push_back(*key);
    } else if (const auto* held = std::get_if<Modifiers>(&event)) {
        // ImGui drops the characters of a frame in which Ctrl is down, and Ctrl turns the wheel into a zoom.
        if (!frameIsEmpty_ && ((*held ^ frame_.modifiers) & ~kShift) != 0) return false;
        frame_.modifiers = *held;
        return true;
    } else if (const auto* moved = std::get_if<Pointer>(&event)) {
        frame_.pointer = moved->position;
    } else if (const auto* pressed = std::get_if<Button>(&event)) {
        // A frame of hovering comes first: items that overlap find out by it which is on top.
        if (!frameIsEmpty_) return false;
        frame_.buttons[pressed->which] = pressed->down;
        quietFrames_ = pressed->down ? 1 : kSettlingFrames;
    } else {
        frame_.wheel.x += std::get<Wheel>(event).steps.x;
        frame_.wheel.y += std::get<Wheel>(event).steps.y;
    }
    frameIsEmpty_ = false;
    return true;
}

}  // namespace trackside::ui
