#pragma once

#include <atomic>
#include <thread>
#include <vector>

#include "core/program/program.h"

namespace trackside {

/// Synthesises a tune's notes, and decodes the patches marked as preloaded, on other threads before they
/// play.
class Preloader {
public:
    explicit Preloader(const Program& program);

private:
    void work(const std::stop_token& stop);

    std::vector<SamplePtr> samples_;
    std::atomic<std::size_t> next_ = 0;
    std::atomic<std::int64_t> loadedValues_ = 0;
    std::vector<std::jthread> workers_;
};

}  // namespace trackside
