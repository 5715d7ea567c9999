#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "widgets/controls/text.h"

// A control's name is its ID, what tests find it by, and its label or the title of its tooltip.
// Widths and sizes in options are pixels: use `px`. Each control gives true when it was used.
namespace trackside::ui {

enum class ButtonKind { Normal, Primary, Danger, Quiet };

struct ButtonOptions {
    std::string_view icon;
    std::string_view tip;
    ButtonKind kind = ButtonKind::Normal;
    bool enabled = true;
    float width = 0;
};

float buttonWidth(std::string_view name, std::string_view icon = {});
bool button(std::string_view name, const ButtonOptions& options = {});

struct IconButtonOptions {
    std::string_view tip;
    std::string_view keys;
    bool on = false;  ///< drawn as latched
    bool enabled = true;
    std::optional<Tint> tint;
    float size = 0;  ///< `lineHeight()` fits a table row
};

/// `icon` may also be a letter, as in M for mute.
bool iconButton(std::string_view icon, std::string_view name, const IconButtonOptions& options = {});

/// A switch with its name beside it.
bool toggle(std::string_view name, bool& on, std::string_view tip = {});
/// A tick box alone, as high as a line of text.
bool checkbox(std::string_view name, bool& on, std::string_view tip = {});

struct Segment {
    std::string_view name;
    std::string_view tip;
};

float segmentedWidth(const std::vector<Segment>& segments);
bool segmented(std::string_view name, int& chosen, const std::vector<Segment>& segments);

/// Text that can be clicked.
bool link(std::string_view text, std::string_view tip = {}, Font font = Font::Body);

/// Goes on in the same line, so that items of this width end at its right edge.
void sameLineAtRight(float width);
/// Goes on in the same line if an item of this width still fits.
void sameLineIfFits(float width);

}  // namespace trackside::ui
