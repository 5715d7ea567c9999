#pragma once

#include <cstddef>
#include <list>
#include <memory>
#include <mutex>
#include <vector>

namespace trackside {

constexpr std::size_t kSampleCacheBytes = std::size_t{256} << 20;

/// Bounds the memory of all that can be decoded or synthesised again, by dropping what has lain unused
/// longest. Any thread may use it.
class SampleCache {
public:
    explicit SampleCache(std::size_t limit) : limit_(limit) {}
    /// The one for all samples, limited to `kSampleCacheBytes`.
    static SampleCache& shared();

    std::size_t bytesHeld() const;

private:
    template <typename T>
    friend class Cached;

    struct Slot {
        std::shared_ptr<void> value;
        std::size_t bytes = 0;
        std::list<Slot*>::iterator place;
    };

    std::shared_ptr<void> get(Slot& slot);
    void put(Slot& slot, std::shared_ptr<void> value, std::size_t bytes);
    std::shared_ptr<void> takeOut(Slot& slot);

    const std::size_t limit_;
    mutable std::mutex mutex_;
    std::size_t held_ = 0;
    std::list<Slot*> byLastUse_;
};

/// A value that the cache may take back at any time. What `get` gave stays valid all the same.
template <typename T>
class Cached {
public:
    explicit Cached(SampleCache& cache = SampleCache::shared()) : cache_(cache) {}
    Cached(const Cached&) = delete;
    Cached& operator=(const Cached&) = delete;
    ~Cached() { clear(); }

    /// Null if it was never put or has been dropped.
    std::shared_ptr<T> get() const { return std::static_pointer_cast<T>(cache_.get(slot_)); }
    void put(std::shared_ptr<T> value, std::size_t bytes) const {
        cache_.put(slot_, std::move(value), bytes);
    }
    void clear() const { cache_.put(slot_, nullptr, 0); }

private:
    SampleCache& cache_;
    mutable SampleCache::Slot slot_;
};

using CachedFrames = Cached<std::vector<float>>;

}  // namespace trackside
