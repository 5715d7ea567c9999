#pragma once

#include <chrono>
#include <future>
#include <optional>
#include <utility>

#include "widgets/controls/frame.h"

namespace trackside::ui::compose {

/// One piece of work on a thread of its own, so that no frame waits for it. The destructor does wait.
template <typename Value>
class Background {
public:
    bool busy() const { return future_.valid(); }

    template <typename Work>
    void start(Work work) {
        future_ = std::async(std::launch::async, std::move(work));
        requestFrame(kLookAgainSeconds);
    }

    /// Gives the result once. Until then it keeps frames coming.
    std::optional<Value> take() {
        if (!busy()) return std::nullopt;
        if (future_.wait_for(std::chrono::seconds(0)) == std::future_status::ready) return future_.get();
        requestFrame(kLookAgainSeconds);
        return std::nullopt;
    }

    Value wait() { return future_.get(); }

private:
    static constexpr double kLookAgainSeconds = 0.03;

    std::future<Value> future_;
};

}  // namespace trackside::ui::compose
