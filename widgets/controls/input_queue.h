#pragma once

#include <imgui.h>

#include <array>
#include <deque>
#include <optional>
#include <variant>
#include <vector>

#include "widgets/controls/keys.h"

namespace trackside::ui {

/// What one frame gets of the input.
struct FrameInput {
    std::vector<KeyEvent> keys;  ///< a run of typing, or a single press of another key
    Modifiers modifiers = 0;
    std::optional<ImVec2> pointer;  ///< empty outside the window
    std::array<bool, 3> buttons{};
    ImVec2 wheel;
};

/// Keeps every event, in order, and deals them to frames so that none is lost or overtakes another. ImGui
/// sees only the state at the start of a frame, so a click takes two frames however quick it was.
class InputQueue {
public:
    void key(KeyEvent event);
    void character(char32_t codePoint);
    void modifiers(Modifiers held);
    void pointer(std::optional<ImVec2> position);
    void button(ImGuiMouseButton which, bool down);
    void wheel(ImVec2 steps);

    /// Whether more frames are needed.
    bool pending() const { return !events_.empty() || quietFrames_ > 0; }
    /// Whether a key or a button waits, which should not be left until the next frame is due.
    bool holdsPresses() const;
    FrameInput nextFrame();

private:
    struct Pointer {
        std::optional<ImVec2> position;
    };
    struct Button {
        ImGuiMouseButton which;
        bool down;
    };
    struct Wheel {
        ImVec2 steps;
    };
    using Event = std::variant<KeyEvent, Modifiers, Pointer, Button, Wheel>;

    /// False if the event must wait for the next frame.
    bool deal(const Event& event);

    std::deque<Event> events_;
    FrameInput frame_;
    bool frameIsEmpty_ = true;
    int quietFrames_ = 0;
};

}  // namespace trackside::ui
