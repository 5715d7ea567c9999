#pragma once

#include <optional>
#include <string_view>

#include "widgets/controls/text.h"

namespace trackside::ui {

struct DialOptions {
    int min = 0;
    int max = 127;
    std::optional<int> rest;  ///< what a double click gives, and where the fill starts if it is mid-range
    std::string_view tip;
    std::string_view unit;
    Tint tint = Color::Accent;
    float size = 0;  ///< a knob's diameter, a slider's width
    bool enabled = true;
};

/// Dragged up and down, finer with Shift. Its name and value show in the tooltip.
bool knob(std::string_view name, int& value, const DialOptions& options = {});
/// With its value written at the right.
bool slider(std::string_view name, int& value, const DialOptions& options = {});

/// A bar filled from the left, or from the bottom if it stands upright.
void drawMeter(const Rect& rect, float fraction, Tint tint);
/// The same as an item, one line high. A width of 0 fills the line.
void meter(float fraction, Tint tint, float width = 0);

}  // namespace trackside::ui
