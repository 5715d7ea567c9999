#include "widgets/controls/pointer_rest.h"

#include <algorithm>
#include <cmath>

#include "widgets/controls/frame.h"
#include "widgets/controls/input_queue.h"
#include "widgets/controls/text.h"

namespace trackside::ui {
namespace {

constexpr double kTooltipDelay = 0.35;

ImVec2 restingAt;
/// Empty after a key, until the pointer moves: a tooltip would cover what is being typed.
std::optional<double> restedFor;

}  // namespace

void followPointer(const FrameInput& input, float secondsSinceLast) {
    if (restedFor) *restedFor += secondsSinceLast;
    const ImVec2 moved = input.pointer.value_or(restingAt) - restingAt;
    if (!input.pointer || std::abs(moved.x) + std::abs(moved.y) > px(kGap) ||
        std::ranges::count(input.buttons, true) > 0) {
        restingAt = restingAt + moved;
        restedFor = 0;
    }
    if (std::ranges::count(input.keys, KeyEvent::Kind::Press, &KeyEvent::kind) > 0) restedFor.reset();
}

bool pointerRests() {
    if (!restedFor) return false;
    const double wait = kTooltipDelay - *restedFor;
    if (wait > 0) requestFrame(wait);
    return wait <= 0;
}

}  // namespace trackside::ui
