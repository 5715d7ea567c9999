#include "core/program/preloader.h"

#include <algorithm>

#include "core/program/attributes.h"

namespace trackside {
namespace {

/// Half of the sample cache. Loading more would push out what is about to play.
constexpr std::int64_t kMostPreloadedValues = std::int64_t{32} << 20;

}  // namespace

Preloader::Preloader(const Program& program) {
    for (const auto& [id, patch] : program.patches) {
        const bool asksForIt = attributeValue(patch->attributes, program.dialect, hit::Role::Preload) != 0;
        if (patch->sample && (patch->recipe || asksForIt)) samples_.push_back(patch->sample);
    }
    const std::size_t threads =
        std::min<std::size_t>(samples_.size(), std::max(1U, std::thread::hardware_concurrency()));
    for (std::size_t i = 0; i < threads; ++i)
        workers_.emplace_back([this](const std::stop_token& stop) { work(stop); });
}

void Preloader::work(const std::stop_token& stop) {
    for (std::size_t index = next_++; index < samples_.size() && !stop.stop_requested(); index = next_++) {
        const Result<SampleFormat> format = samples_[index]->format();
        if (!format) continue;
        if ((loadedValues_ += format->frames * format->channels) > kMostPreloadedValues) return;
        samples_[index]->load();
    }
}

}  // namespace trackside
