#include "widgets/timeline/time_window.h"

#include <fmt/core.h>

namespace trackside::ui {
namespace {

constexpr double kNarrowestSpan = 10.0 * kMillisecond;
/// Shares of the width: the room before the history's start, and where a running cursor stays.
constexpr double kLeadIn = 0.008;
constexpr double kFollowAt = 0.88;
constexpr double kFitSlack = 1.04;
constexpr double kGrowingSlack = 1.4;
constexpr Micros kMinute = 60 * kSecond;
constexpr Micros kHour = 60 * kMinute;

}  // namespace

void TimeWindow::setLimits(Micros first, Micros last) {
    first_ = static_cast<double>(first);
    last_ = static_cast<double>(last);
    span_ = std::min(span_, widestSpan());
    holdToLimits();
}

double TimeWindow::widestSpan() const {
    return std::max(2 * (last_ - first_), 6 * kFirstSpan);
}

void TimeWindow::holdToLimits() {
    const double earliest = first_ - span_ * kLeadIn;
    start_ = std::clamp(start_, earliest, std::max(earliest, last_ - span_ / 2));
}

void TimeWindow::zoom(double factor, Micros anchor) {
    const double fixed =
        shows(static_cast<double>(anchor)) ? static_cast<double>(anchor) : start_ + span_ / 2;
    const double share = (fixed - start_) / span_;
    span_ = std::clamp(span_ / factor, kNarrowestSpan, widestSpan());
    start_ = fixed - share * span_;
    holdToLimits();
}

void TimeWindow::pan(double share) {
    start_ += share * span_;
    holdToLimits();
}

void TimeWindow::fit(bool growing) {
    span_ = last_ > first_
                ? std::max((last_ - first_) * (growing ? kGrowingSlack : kFitSlack), kNarrowestSpan)
                : kFirstSpan;
    start_ = first_ - span_ * kLeadIn;
}

void TimeWindow::follow(Micros time) {
    if (static_cast<double>(time) < start_) reveal(time);
    start_ = std::max(start_, static_cast<double>(time) - span_ * kFollowAt);
}

void TimeWindow::reveal(Micros time) {
    if (!shows(static_cast<double>(time)))
        start_ = std::min(static_cast<double>(time) - span_ / 2, last_ - span_ * kFollowAt);
    holdToLimits();
}

RulerSteps rulerSteps(Micros atLeast) {
    for (Micros decade = 100; decade <= kSecond; decade *= 10) {
        if (decade >= atLeast) return {decade, decade / 5};
        if (2 * decade >= atLeast) return {2 * decade, decade / 2};
        if (5 * decade >= atLeast) return {5 * decade, decade};
    }
    for (const Micros seconds : {10, 30, 60, 120, 300, 600, 1800}) {
        if (seconds * kSecond >= atLeast)
            return {seconds * kSecond, seconds * kSecond / (seconds % 3 == 0 && seconds % 100 != 0 ? 6 : 5)};
    }
    const Micros hours = nextMultiple(atLeast - 1, kHour);
    return {hours, hours / 4};
}

std::string rulerLabel(Micros time, Micros step) {
    std::string text = time >= kHour ? fmt::format("{}:{:02}", time / kHour, time / kMinute % 60)
                                     : std::to_string(time / kMinute);
    text += fmt::format(":{:02}", time / kSecond % 60);
    if (step % kSecond != 0) text += '.';
    for (Micros unit = kSecond; step % unit != 0; unit /= 10)
        text += static_cast<char>('0' + time % unit / (unit / 10));
    return text;
}

}  // namespace trackside::ui
