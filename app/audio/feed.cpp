#include "app/audio/feed.h"

#include <algorithm>
#include <thread>

namespace trackside::app {

void Feed::fill(std::span<float> samples, bool deviceRanDry) {
    calls_.fetch_add(1, std::memory_order_relaxed);
    underruns_.fetch_add(deviceRanDry ? 1 : 0, std::memory_order_relaxed);
    State expected = State::Idle;
    if (!state_.compare_exchange_strong(expected, State::Filling)) {
        std::fill(samples.begin(), samples.end(), 0.0F);
        return;
    }
    source_(samples);
    state_ = State::Idle;
}

void Feed::detach() {
    for (State seen = State::Idle;
         !state_.compare_exchange_strong(seen, State::Detached) && seen != State::Detached;
         seen = State::Idle) {
        std::this_thread::yield();
    }
}

}  // namespace trackside::app
