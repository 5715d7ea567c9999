#pragma once

#include <algorithm>
#include <cmath>
#include <string>

#include "core/machine/clock.h"

namespace trackside::ui {

/// Turns times into screen columns, and back.
class TimeAxis {
public:
    /// The left edge snaps to a whole pixel of time, so that nothing shimmers while it scrolls.
    TimeAxis(double start, double span, float left, float right)
        : left_(left),
          right_(right),
          perPixel_(span / std::max(right - left, 1.0F)),
          firstPixel_(std::floor(start / perPixel_)) {}

    /// Whole pixels, held to a little beyond the edges.
    float xOf(Micros time) const {
        const double pixel = std::floor(static_cast<double>(time) / perPixel_) - firstPixel_;
        return left_ + static_cast<float>(std::clamp<double>(pixel, -kMargin, right_ - left_ + kMargin));
    }
    Micros timeAt(float x) const {
        return static_cast<Micros>(std::ceil((firstPixel_ + (x - left_)) * perPixel_));
    }
    Micros duration(float pixels) const { return std::max<Micros>(std::llround(pixels * perPixel_), 1); }
    Micros start() const { return timeAt(left_); }
    Micros end() const { return timeAt(right_); }

private:
    static constexpr double kMargin = 200;

    float left_;
    float right_;
    double perPixel_;
    double firstPixel_;
};

/// The stretch of history that the timeline shows.
class TimeWindow {
public:
    TimeAxis axis(float left, float right) const { return {start_, span_, left, right}; }

    /// It never strays far from these.
    void setLimits(Micros first, Micros last);
    /// A factor above 1 shows less. The anchor stays where it is, or if it is out of sight the middle does.
    void zoom(double factor, Micros anchor);
    /// By a share of its width; more than 0 shows later times.
    void pan(double share);
    /// While the history grows, with room for more of it.
    void fit(bool growing);
    /// Scrolls along with a time that runs towards the right edge.
    void follow(Micros time);
    /// Puts a time that is out of sight in the middle, or further right if little history follows it.
    void reveal(Micros time);

private:
    bool shows(double time) const { return time >= start_ && time <= start_ + span_; }
    double widestSpan() const;
    void holdToLimits();

    static constexpr double kFirstSpan = 10.0 * kSecond;

    double start_ = 0;
    double span_ = kFirstSpan;
    double first_ = 0;
    double last_ = 0;
};

struct RulerSteps {
    Micros labelled = 0;
    Micros fine = 0;
};

/// The smallest round step that is at least so long.
RulerSteps rulerSteps(Micros atLeast);
/// `1:02.5`, with the decimals that a step of this size needs.
std::string rulerLabel(Micros time, Micros step);

}  // namespace trackside::ui
