#pragma once

#include <imgui.h>

#include <string>
#include <string_view>
#include <vector>

namespace trackside::ui {

enum class Theme { Dark, Light };

/// A colour by what it is for.
enum class Color {
    // Grounds
    Window,  ///< behind the panes, and the bars
    Panel,
    Raised,  ///< cards, buttons, table heads
    Popup,
    Field,  ///< sunk: text fields, plots, the tracks of meters
    Hover,  ///< translucent, as are the next four
    Pressed,
    Selection,
    Band,  ///< every other row, or a beat
    Grid,  ///< lines in plots
    Border,
    Scrim,
    // Text
    Text,
    TextDim,
    TextFaint,
    // Meaning
    Accent,
    OnAccent,  ///< text on Accent, or on a hue
    Good,
    Warning,
    Error,
    Changed,
    Breakpoint,
    Current,  ///< the instruction or row about to run, and playheads
    // Code
    Keyword,
    Directive,
    Register,
    Number,
    String,
    Label,
    Comment,
    // Piano
    WhiteKey,
    BlackKey,
    Count
};

/// Styles the current ImGui context. `scale` is 1 at 96 dots an inch.
void applyTheme(Theme theme, float scale);

ImU32 color(Color role, float opacity = 1);
/// The same for a name in every panel, in any letter case.
ImU32 hueOf(std::string_view name, float opacity = 1);
/// Keeps the hues of names that are seen together apart. A name that has been given one keeps it.
void dealHues(const std::vector<std::string>& names);
ImU32 faded(ImU32 tint, float opacity);
ImU32 mixed(ImU32 from, ImU32 to, float amount);

/// Scaled units to whole pixels; never less than one pixel for a positive size.
float px(float units);
ImVec2 px(float x, float y);

// Sizes in scaled units.
constexpr float kGap = 6;
constexpr float kPadding = 10;
constexpr float kRounding = 4;
constexpr float kControlHeight = 24;
constexpr float kRowHeight = 22;

}  // namespace trackside::ui
