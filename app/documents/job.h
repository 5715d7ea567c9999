#pragma once

#include <chrono>
#include <functional>
#include <future>
#include <thread>
#include <utility>

namespace trackside::app {

/// One piece of work at a time on a thread of its own. The destructor waits for it.
template <typename T>
class Job {
public:
    /// `wake` is called on that thread, once the result can be taken.
    void start(std::function<T()> work, std::function<void()> wake) {
        std::packaged_task<T()> task(std::move(work));
        result_ = task.get_future();
        thread_ = std::jthread([task = std::move(task), wake = std::move(wake)]() mutable {
            task();
            if (wake) wake();
        });
    }

    /// From `start` until `take`.
    bool pending() const { return result_.valid(); }
    bool finished() const {
        return pending() && result_.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
    }
    /// Waits if it must.
    T take() { return result_.get(); }

private:
    std::future<T> result_;
    std::jthread thread_;
};

}  // namespace trackside::app
