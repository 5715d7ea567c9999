#pragma once

#include <algorithm>
#include <chrono>
#include <functional>
#include <thread>

namespace trackside::test {

/// Asks again and again until the answer is yes. The patience is only for failing, and so is generous.
inline bool eventually(const std::function<bool()>& condition,
                       std::chrono::seconds patience = std::chrono::seconds(60)) {
    const auto deadline = std::chrono::steady_clock::now() + patience;
    for (auto pause = std::chrono::milliseconds(1); !condition();
         pause = std::min(pause * 2, std::chrono::milliseconds(100))) {
        if (std::chrono::steady_clock::now() > deadline) return false;
        std::this_thread::sleep_for(pause);
    }
    return true;
}

}  // namespace trackside::test
