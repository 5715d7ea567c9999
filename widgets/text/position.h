#pragma once

#include <algorithm>
#include <compare>
#include <string>

namespace trackside::editor {

/// A spot between two characters. Unlike a Place it counts from 0, and in bytes of UTF-8.
struct Position {
    int line = 0;
    int byte = 0;

    auto operator<=>(const Position&) const = default;
};

struct Range {
    Position begin;
    Position end;

    bool empty() const { return begin == end; }
    bool operator==(const Range&) const = default;
};

/// Whole lines, both ends included.
struct LineSpan {
    int first = 0;
    int last = 0;

    bool operator==(const LineSpan&) const = default;
};

/// The cursor, and the other end of what is selected.
struct Selection {
    Position anchor;
    Position cursor;

    bool empty() const { return anchor == cursor; }
    Range range() const { return {std::min(anchor, cursor), std::max(anchor, cursor)}; }
    bool operator==(const Selection&) const = default;
};

struct TextEdit {
    Range range;
    std::string text;  ///< takes the range's place
};

}  // namespace trackside::editor
