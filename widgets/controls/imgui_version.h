#pragma once

#include <imgui.h>

// All that differs between Dear ImGui 1.86 and 1.90, and all use of its internals, stands behind this header.
namespace trackside::ui {

struct FrameInput;

/// Creates the ImGui context, set up to take its input from `feedImGui`.
void createImGuiContext();
/// Call before `ImGui::NewFrame`.
void feedImGui(const FrameInput& input);

/// Lets items that follow be used where they cover the next button or selectable; call on both sides of it.
void allowOverlapOfNextItem();
void allowOverlapOfLastItem();
/// The ground of a table row, which the controls in its cells may cover.
bool selectableRow(bool selected);

/// A child window without ground or border. Always follow it with `ImGui::EndChild`.
bool beginRegion(const char* id, ImVec2 size = {}, ImVec2 padding = {}, ImGuiWindowFlags flags = 0);

/// Whether ImGui got Escape in this frame, as it does while a text field or a pop-up is open.
bool escapePressed();
/// Gives the keyboard to the text field that is drawn next.
void focusNextField();
bool textFieldIsActive();
/// Takes the keyboard from a text field that has it.
void leaveTextField();

}  // namespace trackside::ui
