#include <GLFW/glfw3.h>

#include <utility>

#include "app/window/display.h"

namespace trackside::app {
namespace {

using ui::Key;

Key keyAtPosition(int code) {
    constexpr std::pair<int, Key> kKeypad[] = {
        {GLFW_KEY_KP_ENTER, Key::Enter}, {GLFW_KEY_KP_ADD, Key::Plus}, {GLFW_KEY_KP_SUBTRACT, Key::Minus}};
    const auto following = [code](int firstCode, Key first) {
        return static_cast<Key>(static_cast<int>(first) + code - firstCode);
    };
    if (code >= GLFW_KEY_SPACE && code <= GLFW_KEY_GRAVE_ACCENT) return ui::keyOf(static_cast<char>(code));
    if (code >= GLFW_KEY_ESCAPE && code <= GLFW_KEY_END) return following(GLFW_KEY_ESCAPE, Key::Escape);
    if (code >= GLFW_KEY_F1 && code <= GLFW_KEY_F12) return following(GLFW_KEY_F1, Key::F1);
    for (const auto& [keypadCode, key] : kKeypad) {
        if (code == keypadCode) return key;
    }
    return Key::None;
}

/// GLFW names keys by their places on a US keyboard, but Ctrl+Z belongs where the Z is printed. Digits keep
/// their places, as some layouts have them only with Shift; so do the letters of other scripts.
Key keyByLabel(int code, Key position) {
    const bool isDigit = position >= Key::Digit0 && position <= Key::Digit9;
    const char* label =
        position < Key::Escape && !isDigit && code != GLFW_KEY_UNKNOWN ? glfwGetKeyName(code, 0) : nullptr;
    const Key printed = label && label[0] != '\0' && label[1] == '\0' ? ui::keyOf(label[0]) : Key::None;
    return printed == Key::None ? position : printed;
}

/// X11 reports the modifiers as they were before the event, so a modifier's own key is counted in here.
ui::Modifiers modifiersAfter(int bits, int code = GLFW_KEY_UNKNOWN, bool down = false) {
    const auto held = [&](int bit, int left, int right) {
        return code == left || code == right ? down : (bits & bit) != 0;
    };
    // The right Alt key is AltGr on many keyboards, and then types characters.
    return (held(GLFW_MOD_CONTROL, GLFW_KEY_LEFT_CONTROL, GLFW_KEY_RIGHT_CONTROL) ? ui::kCtrl : 0) |
           (held(GLFW_MOD_SHIFT, GLFW_KEY_LEFT_SHIFT, GLFW_KEY_RIGHT_SHIFT) ? ui::kShift : 0) |
           (held(GLFW_MOD_ALT, GLFW_KEY_LEFT_ALT, GLFW_KEY_LEFT_ALT) ? ui::kAlt : 0);
}

}  // namespace

void Display::listenToKeys() {
    glfwSetKeyCallback(window_, [](GLFWwindow* window, int code, int, int action, int bits) {
        ui::InputQueue& input = *of(window).listeners_.input;
        const ui::Modifiers modifiers = modifiersAfter(bits, code, action != GLFW_RELEASE);
        const Key position = keyAtPosition(code);
        input.modifiers(modifiers);
        if (position == Key::None) return;
        input.key({.kind = action == GLFW_RELEASE ? ui::KeyEvent::Kind::Release : ui::KeyEvent::Kind::Press,
                   .chord = {keyByLabel(code, position), modifiers},
                   .position = position,
                   .repeated = action == GLFW_REPEAT});
    });
    glfwSetCharCallback(window_, [](GLFWwindow* window, unsigned character) {
        of(window).listeners_.input->character(character);
    });
}

void Display::listenToMouse() {
    glfwSetCursorPosCallback(window_, [](GLFWwindow* window, double x, double y) {
        const double density = of(window).pixelsPerPoint_;
        of(window).listeners_.input->pointer(
            ImVec2(static_cast<float>(x * density), static_cast<float>(y * density)));
    });
    glfwSetCursorEnterCallback(window_, [](GLFWwindow* window, int entered) {
        const bool drags = glfwGetMouseButton(window, GLFW_MOUSE_BUTTON_LEFT) == GLFW_PRESS;
        if (!entered && !drags) of(window).listeners_.input->pointer(std::nullopt);
    });
    glfwSetMouseButtonCallback(window_, [](GLFWwindow* window, int button, int action, int bits) {
        of(window).listeners_.input->modifiers(modifiersAfter(bits));
        of(window).listeners_.input->button(button, action == GLFW_PRESS);
    });
    glfwSetScrollCallback(window_, [](GLFWwindow* window, double x, double y) {
        of(window).listeners_.input->wheel({static_cast<float>(x), static_cast<float>(y)});
    });
}

}  // namespace trackside::app
