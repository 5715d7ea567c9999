#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>

#include "widgets/controls/text.h"

namespace trackside::ui {

struct FieldOptions {
    std::string_view hint;  ///< in a narrow field, its last clauses are left out
    std::string_view icon;
    std::string_view tip;
    float width = 0;  ///< 0 fills the line
    Font font = Font::Body;
    Tint tint = Color::Text;
    bool flat = false;        ///< looks like plain text until it is touched, and fits a table row
    bool focus = false;       ///< takes the keyboard in this frame
    bool selectAll = false;   ///< on taking the keyboard
    bool keepFocus = false;   ///< after Enter
    bool keepTab = false;     ///< Tab is reported, and does not leave the field
    bool wasChanged = false;  ///< the caller changed the text while the field had the keyboard
};

struct FieldResult {
    bool changed = false;
    bool submitted = false;  ///< Enter
    bool finished = false;   ///< Enter, or the field was left after an edit
    bool active = false;
    bool tab = false;
    int arrow = 0;  ///< -1 for Up, 1 for Down
};

/// `text` must be kept from frame to frame.
FieldResult textField(std::string_view name, std::string& text, const FieldOptions& options = {});
/// With a magnifier and a button that clears it. The name is the hint, unless there is one.
FieldResult searchField(std::string_view name, std::string& text, FieldOptions options = {});
/// Shows a value that is held elsewhere. Gives the typed text when an edit is finished.
std::optional<std::string> valueField(std::string_view name, std::string_view shown,
                                      FieldOptions options = {});

struct NumberOptions {
    std::int64_t min = std::numeric_limits<std::int32_t>::min();
    std::int64_t max = std::numeric_limits<std::int32_t>::max();
    std::string_view tip;
    float width = 0;
    Tint tint = Color::Text;
    bool flat = false;
    bool hex = false;
};

/// Takes decimal or `0x` hex. True when an edit is finished with a number, which is held to the range.
bool numberField(std::string_view name, std::int64_t& value, const NumberOptions& options = {});
bool numberField(std::string_view name, int& value, const NumberOptions& options = {});

}  // namespace trackside::ui
