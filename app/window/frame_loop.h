#pragma once

#include <atomic>
#include <functional>
#include <optional>

namespace trackside::ui {
class InputQueue;
}

namespace trackside::app {

class Display;

/// Decides when to build a frame and when to show one. At rest it sleeps until there is an event.
class FrameLoop {
public:
    explicit FrameLoop(Display& display) : display_(display) {}

    /// `buildFrame` gets the seconds since its last call.
    void run(const ui::InputQueue& input, const std::function<void(float)>& buildFrame);
    void quit() { quitting_ = true; }
    /// From any thread: asks for a frame.
    void wake();

private:
    /// When the next frame is due, if one is.
    std::optional<double> nextFrameTime(const ui::InputQueue& input) const;
    void build(const std::function<void(float)>& buildFrame);

    Display& display_;
    std::atomic<bool> woken_ = true;
    bool quitting_ = false;
    std::optional<double> requestedAt_;
    double builtAt_ = 0;
    double shownAt_ = -1;
};

}  // namespace trackside::app
