#include "widgets/controls/imgui_version.h"

#include <imgui_internal.h>

#include <algorithm>
#include <cfloat>
#include <utility>

#include "widgets/controls/input_queue.h"

#define TRACKSIDE_IMGUI_HAS_EVENTS (IMGUI_VERSION_NUM >= 18700)

namespace trackside::ui {
namespace {

/// The keys that ImGui's text fields and pop-ups use.
constexpr std::pair<Key, ImGuiKey> kImGuiKeys[] = {
    {Key::Tab, ImGuiKey_Tab},
    {Key::Left, ImGuiKey_LeftArrow},
    {Key::Right, ImGuiKey_RightArrow},
    {Key::Up, ImGuiKey_UpArrow},
    {Key::Down, ImGuiKey_DownArrow},
    {Key::Home, ImGuiKey_Home},
    {Key::End, ImGuiKey_End},
    {Key::Insert, ImGuiKey_Insert},
    {Key::Delete, ImGuiKey_Delete},
    {Key::Backspace, ImGuiKey_Backspace},
    {Key::Enter, ImGuiKey_Enter},
    {Key::Escape, ImGuiKey_Escape},
    {Key::A, ImGuiKey_A},
    {Key::C, ImGuiKey_C},
    {Key::V, ImGuiKey_V},
    {Key::X, ImGuiKey_X},
    {Key::Y, ImGuiKey_Y},
    {Key::Z, ImGuiKey_Z},
};

void feedKey(ImGuiIO& io, ImGuiKey key, bool down) {
#if TRACKSIDE_IMGUI_HAS_EVENTS
    io.AddKeyEvent(key, down);
#else
    io.KeyMap[key] = key;
    io.KeysDown[key] = down;
#endif
}

void feedModifiersAndMouse(ImGuiIO& io, const FrameInput& input) {
    const ImVec2 pointer = input.pointer.value_or(ImVec2(-FLT_MAX, -FLT_MAX));
#if TRACKSIDE_IMGUI_HAS_EVENTS
    io.AddKeyEvent(ImGuiMod_Ctrl, (input.modifiers & kCtrl) != 0);
    io.AddKeyEvent(ImGuiMod_Shift, (input.modifiers & kShift) != 0);
    io.AddKeyEvent(ImGuiMod_Alt, (input.modifiers & kAlt) != 0);
    io.AddMousePosEvent(pointer.x, pointer.y);
    for (std::size_t i = 0; i < input.buttons.size(); ++i)
        io.AddMouseButtonEvent(static_cast<int>(i), input.buttons[i]);
    io.AddMouseWheelEvent(input.wheel.x, input.wheel.y);
#else
    io.KeyCtrl = (input.modifiers & kCtrl) != 0;
    io.KeyShift = (input.modifiers & kShift) != 0;
    io.KeyAlt = (input.modifiers & kAlt) != 0;
    io.MousePos = pointer;
    std::copy(input.buttons.begin(), input.buttons.end(), io.MouseDown);
    io.MouseWheelH = input.wheel.x;
    io.MouseWheel = input.wheel.y;
#endif
}

}  // namespace

void createImGuiContext() {
    ImGui::SetCurrentContext(ImGui::CreateContext());
    ImGuiIO& io = ImGui::GetIO();
    io.IniFilename = nullptr;
    io.LogFilename = nullptr;
    io.ConfigInputTextCursorBlink = false;  // a window at rest draws nothing
    io.BackendFlags |= ImGuiBackendFlags_RendererHasVtxOffset;
#if TRACKSIDE_IMGUI_HAS_EVENTS
    io.ConfigInputTrickleEventQueue = false;
#endif
}

void feedImGui(const FrameInput& input) {
    ImGuiIO& io = ImGui::GetIO();
    feedModifiersAndMouse(io, input);
    // A key is down for one frame: the system repeats it, and the queue leaves a frame between two presses.
    for (const auto& [key, imguiKey] : kImGuiKeys) {
        const Key wanted = key;
        feedKey(io, imguiKey, std::any_of(input.keys.begin(), input.keys.end(), [&](const KeyEvent& event) {
                    return event.kind == KeyEvent::Kind::Press && event.chord.key == wanted &&
                           !prints(event.chord);
                }));
    }
    for (const KeyEvent& event : input.keys) io.AddInputCharactersUTF8(event.text.c_str());
}

void allowOverlapOfNextItem() {
#if IMGUI_VERSION_NUM >= 18970
    ImGui::SetNextItemAllowOverlap();
#endif
}

void allowOverlapOfLastItem() {
#if IMGUI_VERSION_NUM < 18970
    ImGui::SetItemAllowOverlap();
#endif
}

bool selectableRow(bool selected) {
#if IMGUI_VERSION_NUM >= 18970
    constexpr ImGuiSelectableFlags kOverlap = ImGuiSelectableFlags_AllowOverlap;
#else
    constexpr ImGuiSelectableFlags kOverlap = ImGuiSelectableFlags_AllowItemOverlap;
#endif
    return ImGui::Selectable(
        "##row", selected,
        ImGuiSelectableFlags_SpanAllColumns | ImGuiSelectableFlags_DontClosePopups | kOverlap);
}

bool beginRegion(const char* id, ImVec2 size, ImVec2 padding, ImGuiWindowFlags flags) {
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, padding);
#if IMGUI_VERSION_NUM >= 19000
    const bool visible = ImGui::BeginChild(id, size, ImGuiChildFlags_AlwaysUseWindowPadding, flags);
#else
    const bool visible = ImGui::BeginChild(id, size, false, flags | ImGuiWindowFlags_AlwaysUseWindowPadding);
#endif
    ImGui::PopStyleVar();
    return visible;
}

bool escapePressed() {
    return ImGui::IsKeyPressed(ImGuiKey_Escape);
}

void focusNextField() {
    ImGui::SetKeyboardFocusHere();
#if IMGUI_VERSION_NUM >= 19010
    // 1.90.1 passes over a field that is not in the same child window as the last focus.
    ImGuiContext& imgui = *ImGui::GetCurrentContext();
    imgui.NavFocusScopeId = imgui.CurrentFocusScopeId;
#endif
}

bool textFieldIsActive() {
    const ImGuiContext& imgui = *ImGui::GetCurrentContext();
    return imgui.ActiveId != 0 && imgui.ActiveId == imgui.InputTextState.ID;
}

void leaveTextField() {
    if (textFieldIsActive()) ImGui::ClearActiveID();
}

}  // namespace trackside::ui
