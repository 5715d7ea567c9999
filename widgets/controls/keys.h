#pragma once

#include <cstdint>
#include <string>

namespace trackside::ui {

/// A key that prints has the code of its ASCII character, in upper case.
enum class Key : std::uint8_t {
    // clang-format off
    None = 0,
    Space = ' ', Apostrophe = '\'', Plus = '+', Comma = ',', Minus = '-', Period = '.', Slash = '/',
    Digit0 = '0', Digit1, Digit2, Digit3, Digit4, Digit5, Digit6, Digit7, Digit8, Digit9,
    Semicolon = ';', Equal = '=',
    A = 'A', B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, T, U, V, W, X, Y, Z,
    LeftBracket = '[', Backslash = '\\', RightBracket = ']', Grave = '`',
    Escape = 128, Enter, Tab, Backspace, Insert, Delete, Right, Left, Down, Up, PageUp, PageDown, Home, End,
    F1, F2, F3, F4, F5, F6, F7, F8, F9, F10, F11, F12,
    // clang-format on
};

using Modifiers = unsigned;
constexpr Modifiers kCtrl = 1;
constexpr Modifiers kShift = 2;
constexpr Modifiers kAlt = 4;

struct Chord {
    Key key = Key::None;
    Modifiers modifiers = 0;

    bool operator==(const Chord&) const = default;
};

/// The key that has an ASCII character on it.
Key keyOf(char character);
/// Whether the chord would put a character into a text.
bool prints(Chord chord);
/// "Ctrl+Shift+P"
std::string toString(Chord chord);

struct KeyEvent {
    enum class Kind { Press, Release, Text };

    Kind kind = Kind::Press;
    Chord chord;               ///< by what is printed on the key
    Key position = Key::None;  ///< the key at that place on a US keyboard, for playing notes
    bool repeated = false;
    std::string text;  ///< one character in UTF-8; it follows the press that made it

    bool is(Key key, Modifiers modifiers = 0) const {
        return kind == Kind::Press && chord == Chord{key, modifiers};
    }
};

}  // namespace trackside::ui
