#include "app/window/display.h"

#include <GLFW/glfw3.h>
#include <backends/imgui_impl_opengl3.h>
#include <glad/gl.h>

#include <algorithm>
#include <cstring>

#include "app/window/installed_fonts.h"
#include "app/window/window_icon.h"
#include "core/base/system.h"
#include "widgets/controls/imgui_version.h"

namespace trackside::app {
namespace {

constexpr int kMinWindowWidth = 640;
constexpr int kMinWindowHeight = 400;
constexpr int kLargestFirstWidth = 1920;
constexpr int kLargestFirstHeight = 1080;
constexpr double kFramesPerSecond = 60;
/// Without a graphics card every frame takes the processor from the sound.
constexpr double kSoftwareFramesPerSecond = 30;

Diagnostic glfwFailure(const std::string& what) {
    const char* cause = nullptr;
    glfwGetError(&cause);
    return failure(what + ": " + (cause ? cause : "no cause is known"));
}

/// GLFW answers other programs' windows, in a drop or a paste, without allowing for one that has gone by
/// then. Xlib's own handler would end this program for that.
void outliveX11Errors() {
    using Handler = int (*)(void* display, void* error);
    if (const auto setHandler = reinterpret_cast<Handler (*)(Handler)>(loadedFunction("XSetErrorHandler")))
        setHandler([](void*, void*) { return 0; });
}

WindowSize fittedToScreen(WindowSize size) {
    WindowSize screen{kLargestFirstWidth, kLargestFirstHeight};
    float scale = 1;
    if (GLFWmonitor* monitor = glfwGetPrimaryMonitor()) {
        glfwGetMonitorWorkarea(monitor, nullptr, nullptr, &screen.width, &screen.height);
        glfwGetMonitorContentScale(monitor, &scale, nullptr);
    }
    if (size.width <= 0 || size.height <= 0) {
        size = {static_cast<int>(kLargestFirstWidth * scale), static_cast<int>(kLargestFirstHeight * scale)};
    }
    return {std::max(std::min(size.width, screen.width), kMinWindowWidth),
            std::max(std::min(size.height, screen.height), kMinWindowHeight), size.maximised};
}

GLFWwindow* createWindow(const WindowSize& size) {
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(GLFW_DEPTH_BITS, 0);
    glfwWindowHint(GLFW_STENCIL_BITS, 0);
    glfwWindowHint(GLFW_MAXIMIZED, size.maximised);
    glfwWindowHintString(GLFW_X11_CLASS_NAME, "trackside");
    glfwWindowHintString(GLFW_X11_INSTANCE_NAME, "trackside");
#ifdef GLFW_WAYLAND_APP_ID
    glfwWindowHintString(GLFW_WAYLAND_APP_ID, "trackside");
#endif
    return glfwCreateWindow(size.width, size.height, "Trackside", nullptr, nullptr);
}

void setIcon(GLFWwindow* window) {
    constexpr int kIconSize = 64;
    Bytes pixels = windowIcon(kIconSize);
    const GLFWimage image{kIconSize, kIconSize, pixels.data()};
    glfwSetWindowIcon(window, 1, &image);
}

std::vector<GLFWcursor*> createCursors() {
    std::vector<GLFWcursor*> cursors(ImGuiMouseCursor_COUNT);
    cursors[ImGuiMouseCursor_TextInput] = glfwCreateStandardCursor(GLFW_IBEAM_CURSOR);
    cursors[ImGuiMouseCursor_ResizeAll] = glfwCreateStandardCursor(GLFW_CROSSHAIR_CURSOR);
    cursors[ImGuiMouseCursor_ResizeNS] = glfwCreateStandardCursor(GLFW_VRESIZE_CURSOR);
    cursors[ImGuiMouseCursor_ResizeEW] = glfwCreateStandardCursor(GLFW_HRESIZE_CURSOR);
    cursors[ImGuiMouseCursor_Hand] = glfwCreateStandardCursor(GLFW_HAND_CURSOR);
    return cursors;
}

/// Keeps a copy of the frame's vertices, and says whether they differ from the last.
bool rememberVertices(const ImDrawData& frame, Bytes& remembered) {
    bool differs = remembered.size() != frame.TotalVtxCount * sizeof(ImDrawVert);
    remembered.resize(frame.TotalVtxCount * sizeof(ImDrawVert));
    std::uint8_t* next = remembered.data();
    for (int i = 0; i < frame.CmdListsCount; ++i) {
        const ImVector<ImDrawVert>& vertices = frame.CmdLists[i]->VtxBuffer;
        if (vertices.empty()) continue;
        differs = differs || std::memcmp(next, vertices.Data, vertices.size_in_bytes()) != 0;
        if (differs) std::memcpy(next, vertices.Data, vertices.size_in_bytes());
        next += vertices.size_in_bytes();
    }
    return differs;
}

}  // namespace

Result<std::unique_ptr<Display>> Display::open(WindowSize size) {
    if (!glfwInit()) return glfwFailure("cannot reach a display");
    GLFWwindow* window = createWindow(fittedToScreen(size));
    if (window) glfwMakeContextCurrent(window);
    if (!window || !gladLoadGL(glfwGetProcAddress)) {
        const Diagnostic error = glfwFailure("cannot open a window with OpenGL 3.3");
        glfwTerminate();
        return error;
    }
    return std::unique_ptr<Display>(new Display(window));
}

Display::Display(GLFWwindow* window) : window_(window), fonts_(findInstalledFont), cursors_(createCursors()) {
    glfwSetWindowUserPointer(window, this);
    glfwSetWindowSizeLimits(window, kMinWindowWidth, kMinWindowHeight, GLFW_DONT_CARE, GLFW_DONT_CARE);
    glfwSwapInterval(1);
    outliveX11Errors();
    setIcon(window);
    const std::string_view renderer = reinterpret_cast<const char*>(glGetString(GL_RENDERER));
    frameInterval_ = 1 / (renderer.starts_with("llvmpipe") ? kSoftwareFramesPerSecond : kFramesPerSecond);

    ui::createImGuiContext();
    ImGui::GetIO().SetClipboardTextFn = [](void*, const char* text) {
        glfwSetClipboardString(nullptr, text);
    };
    ImGui::GetIO().GetClipboardTextFn = [](void*) {
        const char* text = glfwGetClipboardString(nullptr);
        return text ? text : "";
    };
    ImGui_ImplOpenGL3_Init("#version 330 core");
}

Display::~Display() {
    ImGui_ImplOpenGL3_Shutdown();
    ImGui::DestroyContext();
    glfwTerminate();
}

Display& Display::of(GLFWwindow* window) {
    return *static_cast<Display*>(glfwGetWindowUserPointer(window));
}

void Display::listen(Listeners listeners) {
    listeners_ = std::move(listeners);
    listenToKeys();
    listenToMouse();
    glfwSetWindowRefreshCallback(window_, [](GLFWwindow* w) { of(w).damaged_ = true; });
    glfwSetFramebufferSizeCallback(window_, [](GLFWwindow* w, int, int) { of(w).damaged_ = true; });
    glfwSetWindowContentScaleCallback(window_, [](GLFWwindow* w, float, float) { of(w).damaged_ = true; });
    glfwSetWindowIconifyCallback(window_, [](GLFWwindow* w, int minimised) {
        of(w).minimised_ = minimised != 0;
        of(w).damaged_ = true;
    });
    glfwSetDropCallback(window_, [](GLFWwindow* w, int count, const char** paths) {
        of(w).listeners_.dropped({paths, paths + count});
    });
    glfwSetWindowCloseCallback(window_, [](GLFWwindow* w) {
        if (of(w).minimised_) glfwRestoreWindow(w);  // there may be a question to answer
        of(w).listeners_.closeRequested();
    });
}

void Display::waitForEvents(std::optional<double> seconds) {
    if (!seconds) return glfwWaitEvents();
    if (*seconds <= 0) return glfwPollEvents();
    glfwWaitEventsTimeout(*seconds);
}

void Display::wake() {
    glfwPostEmptyEvent();
}

void Display::measure() {
    int width = 0;
    int height = 0;
    glfwGetFramebufferSize(window_, &width, &height);
    pixelSize_ = {static_cast<float>(std::max(width, 1)), static_cast<float>(std::max(height, 1))};
    size_.maximised = glfwGetWindowAttrib(window_, GLFW_MAXIMIZED) != 0;
    glfwGetWindowSize(window_, &width, &height);
    pixelsPerPoint_ = pixelSize_.x / static_cast<float>(std::max(width, 1));
    if (!size_.maximised) size_ = {width, height};
}

void Display::setTitle(const std::string& title) {
    if (title == title_) return;
    title_ = title;
    glfwSetWindowTitle(window_, title.c_str());
}

void Display::prepare(ui::Theme theme, float zoom) {
    constexpr float kLargestScale = 5;
    if (damaged_) measure();
    float monitorScale = 1;
    glfwGetWindowContentScale(window_, &monitorScale, nullptr);
    const float scale = std::min(std::max(monitorScale, 1.0F) * zoom, kLargestScale);
    if (fonts_.update(scale) && hasTexture_) {
        ImGui_ImplOpenGL3_DestroyFontsTexture();
        ImGui_ImplOpenGL3_CreateFontsTexture();
        damaged_ = true;
    }
    ImGui_ImplOpenGL3_NewFrame();
    hasTexture_ = true;
    ui::applyTheme(theme, scale);
}

bool Display::lacksGlyphs() {
    return fonts_.noteMissingGlyphs(*ImGui::GetDrawData());
}

void Display::showCursor() {
    const int wanted = std::max(ImGui::GetMouseCursor(), 0);
    if (wanted != shownCursor_) glfwSetCursor(window_, cursors_[wanted]);
    shownCursor_ = wanted;
}

void Display::present() {
    showCursor();
    ImDrawData& frame = *ImGui::GetDrawData();
    if (!rememberVertices(frame, shownVertices_) && !damaged_) return;
    damaged_ = false;
    const ImVec4 ground = ImGui::ColorConvertU32ToFloat4(ui::color(ui::Color::Window));
    glClearColor(ground.x, ground.y, ground.z, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    ImGui_ImplOpenGL3_RenderDrawData(&frame);
    glfwSwapBuffers(window_);
}

}  // namespace trackside::app
