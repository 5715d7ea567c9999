#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "app/settings/window_size.h"
#include "core/base/result.h"
#include "widgets/controls/input_queue.h"
#include "widgets/theme/fonts.h"
#include "widgets/theme/theme.h"

struct GLFWwindow;
struct GLFWcursor;

namespace trackside::app {

/// The system's window, its OpenGL context, and the ImGui context that draws into it.
class Display {
public:
    struct Listeners {
        ui::InputQueue* input = nullptr;
        std::function<void(const std::vector<std::string>& paths)> dropped;
        std::function<void()> closeRequested;
    };

    static Result<std::unique_ptr<Display>> open(WindowSize size);
    ~Display();

    void listen(Listeners listeners);
    /// Delivers events to the listeners. It waits for one for at most this long; for ever if not given.
    static void waitForEvents(std::optional<double> seconds);
    /// From any thread: ends the wait.
    static void wake();

    ImVec2 pixelSize() const { return pixelSize_; }
    WindowSize size() const { return size_; }
    bool minimised() const { return minimised_; }
    /// The shortest time between two frames.
    double frameInterval() const { return frameInterval_; }
    /// Whether the system has changed or uncovered the window since the last `present`.
    bool damaged() const { return damaged_; }
    void setTitle(const std::string& title);

    /// Call before each frame.
    void prepare(ui::Theme theme, float zoom);
    /// Call after each frame. True if it lacked characters, and must be built again.
    bool lacksGlyphs();
    /// Shows ImGui's last frame, unless the window shows the same already.
    void present();

private:
    explicit Display(GLFWwindow* window);
    static Display& of(GLFWwindow* window);
    void listenToKeys();
    void listenToMouse();
    void measure();
    void showCursor();

    GLFWwindow* window_;
    Listeners listeners_;
    ui::FontAtlas fonts_;
    std::vector<GLFWcursor*> cursors_;  ///< by ImGuiMouseCursor
    int shownCursor_ = 0;
    std::string title_;
    WindowSize size_;
    ImVec2 pixelSize_;
    double pixelsPerPoint_ = 1;
    Bytes shownVertices_;
    double frameInterval_ = 0;
    bool damaged_ = true;
    bool minimised_ = false;
    bool hasTexture_ = false;
};

}  // namespace trackside::app
