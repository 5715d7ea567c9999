#pragma once

#include <optional>
#include <string>

#include "debugger/view.h"
#include "widgets/controls/text.h"
#include "widgets/timeline/time_window.h"
#include "widgets/timeline/timeline_index.h"

namespace trackside::ui {

/// What is under the pointer: its tooltip, and where a click on it goes.
struct Pointed {
    std::string title;
    std::string text;
    std::optional<Moment> moment;
    PlayerId player = 0;
    std::optional<int> generator;
};

/// What the painters of one frame of the timeline share.
struct TimelineScene {
    const View& view;
    const TimelineIndex& index;
    TimeAxis axis;
    std::optional<ImVec2> pointer;  ///< none while it drags, or is elsewhere
    std::optional<Pointed> pointed;

    Micros now() const { return view.machine->now.time; }
    bool pointsAt(const Rect& rect) const { return pointer && rect.contains(*pointer); }
};

/// A band across the timeline: its caption at the left, and what it shows over time.
struct TimelineRow {
    Rect caption;
    Rect canvas;

    TimelineRow cutTop(float height) { return {caption.cutTop(height), canvas.cutTop(height)}; }
    TimelineRow cutBottom(float height) { return {caption.cutBottom(height), canvas.cutBottom(height)}; }
    float height() const { return canvas.height(); }
    /// The part of the caption that holds text.
    Rect captionText() const { return {caption.min + px(kPadding, 0), caption.max - px(8, 0)}; }
};

/// A line one unit wide, from the top of a rectangle to its bottom.
inline void fillColumn(const Rect& within, float x, ImU32 tint) {
    fillRect({{x, within.min.y}, {x + px(1), within.max.y}}, tint);
}

}  // namespace trackside::ui
