#pragma once

#include <string>
#include <string_view>

#include "widgets/theme/fonts.h"
#include "widgets/theme/geometry.h"
#include "widgets/theme/theme.h"

// Text given to these is only ever text: never a format string, never an ImGui ID.
namespace trackside::ui {

/// A role, or a colour such as `hueOf` gives.
struct Tint {
    Tint(Color role) : value(color(role)) {}
    Tint(ImU32 exact) : value(exact) {}

    ImU32 value;
};

enum class Align { Left, Centre, Right };

struct TextStyle {
    Tint tint = Color::Text;
    Font font = Font::Body;
    Align align = Align::Left;
};

float textWidth(std::string_view text, Font font = Font::Body);
/// The first line, cut with an ellipsis if it is wider than `width`.
std::string ellipsised(std::string_view text, float width, Font font = Font::Body);

// These draw only; they take no room.
void drawText(ImVec2 corner, std::string_view text, const TextStyle& style = {});
/// One line, centred from top to bottom and ellipsised.
void drawText(const Rect& within, std::string_view text, const TextStyle& style = {});

// These are items at the cursor.
/// One line. It is cut to the room that is left, and then shown whole in a tooltip.
void label(std::string_view text, const TextStyle& style = {});
void mono(std::string_view text, Tint tint = Color::Text, Align align = Align::Left);
/// Wraps at the edge of the window or cell.
void paragraph(std::string_view text, const TextStyle& style = {});
/// Small capitals and a rule, over a section.
void heading(std::string_view text);
/// A short word on a tinted ground: a state, a count, an instrument.
void chip(std::string_view text, Tint tint = Color::TextDim);
/// Draws a chord as a key cap that ends at the right of `within`, and takes the room off it.
void drawKeyCap(Rect& within, std::string_view keys);
/// Fills the rest of a panel that has nothing to show, and says how to change that.
void emptyState(std::string_view icon, std::string_view title, std::string_view hint);

/// Whether the pointer rests on the last item. Ask it first where the tooltip's text is costly to make.
bool tooltipWanted();
/// For the last item. Without a title, `text` stands alone.
void tooltip(std::string_view text);
void tooltip(std::string_view title, std::string_view text, std::string_view keys = {});
/// At once, for a caller that does its own hit testing.
void showTooltip(std::string_view title, std::string_view text = {}, std::string_view keys = {});
/// Whether the pointer has rested long enough for a tooltip; if not yet, a frame is asked for.
bool pointerRests();

}  // namespace trackside::ui
