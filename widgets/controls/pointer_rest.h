#pragma once

namespace trackside::ui {

struct FrameInput;

/// Keeps the time for `pointerRests`. Call it once a frame, with all of the frame's keys.
void followPointer(const FrameInput& input, float secondsSinceLast);

}  // namespace trackside::ui
