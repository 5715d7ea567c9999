#include "core/sample/sample_cache.h"

namespace trackside {

SampleCache& SampleCache::shared() {
    // Never destroyed, as samples in static objects may outlive it.
    static SampleCache& cache = *new SampleCache(kSampleCacheBytes);
    return cache;
}

std::size_t SampleCache::bytesHeld() const {
    const std::lock_guard lock(mutex_);
    return held_;
}

std::shared_ptr<void> SampleCache::get(Slot& slot) {
    const std::lock_guard lock(mutex_);
    if (slot.value) byLastUse_.splice(byLastUse_.end(), byLastUse_, slot.place);
    return slot.value;
}

void SampleCache::put(Slot& slot, std::shared_ptr<void> value, std::size_t bytes) {
    // Freed once the lock is given up: a value may own slots itself.
    std::vector<std::shared_ptr<void>> dropped;
    const std::lock_guard lock(mutex_);
    if (slot.value) dropped.push_back(takeOut(slot));
    if (!value) return;
    while (held_ + bytes > limit_ && !byLastUse_.empty()) dropped.push_back(takeOut(*byLastUse_.front()));
    slot = {std::move(value), bytes, byLastUse_.insert(byLastUse_.end(), &slot)};
    held_ += bytes;
}

std::shared_ptr<void> SampleCache::takeOut(Slot& slot) {
    held_ -= slot.bytes;
    byLastUse_.erase(slot.place);
    return std::move(slot.value);
}

}  // namespace trackside
