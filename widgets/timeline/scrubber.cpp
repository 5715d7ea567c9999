#include "widgets/timeline/scrubber.h"

#include <utility>

#include "debugger/debugger.h"
#include "widgets/shell/context.h"

namespace trackside::ui {

void Scrubber::dragTo(Micros time) {
    seekIsDue_ |= std::exchange(target_, time) != time;
    dragging_ = true;
}

void Scrubber::release() {
    seekIsDue_ |= std::exchange(dragging_, false);
}

void Scrubber::update(Context& context) {
    if (seekInFlight_ || !target_) return;
    if (!std::exchange(seekIsDue_, false)) {
        if (!dragging_) target_.reset();
        return;
    }
    seekInFlight_ = true;
    context.send([this, &context, time = *target_, passing = dragging_](Debugger& debugger) {
        passing ? debugger.scrub(time) : debugger.seek(time);
        context.post([this] { seekInFlight_ = false; });
    });
}

}  // namespace trackside::ui
