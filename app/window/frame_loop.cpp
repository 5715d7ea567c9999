#include "app/window/frame_loop.h"

#include <algorithm>
#include <chrono>

#include "app/window/display.h"
#include "widgets/controls/frame.h"

namespace trackside::app {
namespace {

constexpr double kMinimisedInterval = 1;
/// While input floods in, the window is still shown this often.
constexpr double kLongestCatchUp = 0.05;
/// A frame that begins a little early still meets the monitor's next refresh.
constexpr double kRefreshSlack = 0.001;

double loopSeconds() {
    static const auto start = std::chrono::steady_clock::now();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

}  // namespace

void FrameLoop::wake() {
    if (!woken_.exchange(true)) Display::wake();
}

std::optional<double> FrameLoop::nextFrameTime(const ui::InputQueue& input) const {
    if (input.holdsPresses()) return 0;
    const bool hidden = display_.minimised();
    const bool wanted = woken_ || input.pending() || (display_.damaged() && !hidden);
    if (!wanted && !requestedAt_) return std::nullopt;
    const double earliest =
        hidden ? builtAt_ + kMinimisedInterval : shownAt_ + display_.frameInterval() - kRefreshSlack;
    return wanted ? earliest : std::max(earliest, *requestedAt_);
}

void FrameLoop::build(const std::function<void(float)>& buildFrame) {
    const double now = loopSeconds();
    woken_ = false;
    buildFrame(static_cast<float>(now - builtAt_));
    builtAt_ = now;
    const std::optional<double> wait = ui::takeFrameRequest();
    requestedAt_ = wait ? std::optional(now + *wait) : std::nullopt;
}

void FrameLoop::run(const ui::InputQueue& input, const std::function<void(float)>& buildFrame) {
    while (!quitting_) {
        std::optional<double> due = nextFrameTime(input);
        Display::waitForEvents(due ? std::optional(*due - loopSeconds()) : std::nullopt);
        due = nextFrameTime(input);
        const double start = loopSeconds();
        if (!due || *due > start) continue;

        // Keys and clicks are acted on at once, in frames that are not shown.
        const bool hadInput = input.pending();
        do {
            build(buildFrame);
        } while (!quitting_ && (display_.lacksGlyphs() || input.pending()) &&
                 loopSeconds() - start < kLongestCatchUp);
        if (hadInput) requestedAt_ = start;  // what the input changed may have been drawn before it
        if (display_.minimised()) continue;
        if (start < shownAt_ + display_.frameInterval() - kRefreshSlack) {
            requestedAt_ = start;
            continue;
        }
        shownAt_ = start;
        display_.present();
    }
}

}  // namespace trackside::app
