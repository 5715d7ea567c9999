#include "widgets/controls/keys.h"

#include <array>
#include <string_view>

namespace trackside::ui {
namespace {

std::string nameOfKey(Key key) {
    constexpr std::array<std::string_view, 14> kNames{"Esc",    "Enter",    "Tab",  "Backspace", "Insert",
                                                      "Delete", "Right",    "Left", "Down",      "Up",
                                                      "PageUp", "PageDown", "Home", "End"};
    const int code = static_cast<int>(key);
    if (key >= Key::F1) return "F" + std::to_string(code - static_cast<int>(Key::F1) + 1);
    if (key >= Key::Escape) return std::string(kNames[code - static_cast<int>(Key::Escape)]);
    if (key == Key::Space) return "Space";
    if (key == Key::Plus) return "Plus";
    if (key == Key::Minus) return "Minus";
    return {static_cast<char>(code)};
}

}  // namespace

Key keyOf(char character) {
    if (character >= 'a' && character <= 'z') return static_cast<Key>(character - 'a' + 'A');
    return character >= ' ' && character <= '~' ? static_cast<Key>(character) : Key::None;
}

bool prints(Chord chord) {
    return chord.key < Key::Escape && (chord.modifiers & (kCtrl | kAlt)) == 0;
}

std::string toString(Chord chord) {
    std::string text;
    if (chord.modifiers & kCtrl) text += "Ctrl+";
    if (chord.modifiers & kAlt) text += "Alt+";
    if (chord.modifiers & kShift) text += "Shift+";
    return text + nameOfKey(chord.key);
}

}  // namespace trackside::ui
