#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <vector>

namespace trackside {

/// A long list that grows at its end, of which other threads get cheap, unchanging copies. Indices stay the
/// same when old entries are dropped, so they run from `first()` up to `end()`.
template <typename T>
class SharedLog {
public:
    SharedLog() = default;
    explicit SharedLog(std::size_t firstIndex) : first_(firstIndex), end_(firstIndex) {}
    SharedLog(SharedLog&&) noexcept = default;
    SharedLog& operator=(SharedLog&&) noexcept = default;
    ~SharedLog() = default;

    /// Both logs then copy a chunk before they change it.
    SharedLog(const SharedLog& other) : chunks_(other.chunks_), first_(other.first_), end_(other.end_) {
        other.owned_.assign(chunks_.size(), false);
        owned_ = other.owned_;
    }
    SharedLog& operator=(const SharedLog& other) {
        if (this != &other) *this = SharedLog(other);
        return *this;
    }

    std::size_t first() const { return first_; }
    std::size_t end() const { return end_; }
    std::size_t size() const { return end_ - first_; }
    bool empty() const { return end_ == first_; }
    bool contains(std::size_t index) const { return index >= first_ && index < end_; }
    const T& operator[](std::size_t index) const { return (*chunks_[chunkOf(index)])[index % kChunkSize]; }
    const T& back() const { return (*this)[end_ - 1]; }

    /// The first index whose entry fails the test; all that pass must come before it.
    template <typename Test>
    std::size_t partitionPoint(Test passes) const {
        std::size_t low = first_;
        for (std::size_t high = end_; low < high;) {
            const std::size_t middle = low + (high - low) / 2;
            passes((*this)[middle]) ? low = middle + 1 : high = middle;
        }
        return low;
    }

    T& edit(std::size_t index) {
        const std::size_t chunk = chunkOf(index);
        if (!owned_[chunk]) chunks_[chunk] = std::make_shared<Chunk>(*chunks_[chunk]);
        owned_[chunk] = true;
        return (*chunks_[chunk])[index % kChunkSize];
    }

    void push(T entry) {
        if (chunkOf(end_) == chunks_.size()) {
            chunks_.push_back(std::make_shared<Chunk>(kChunkSize));
            owned_.push_back(true);
        }
        edit(end_++) = std::move(entry);
    }

    void dropFrom(std::size_t index) {
        end_ = std::clamp(index, first_, end_);
        chunks_.resize(std::min(chunks_.size(), chunkOf(end_) + 1));
        owned_.resize(chunks_.size());
    }

    void dropBefore(std::size_t index) {
        index = std::clamp(index, first_, end_);
        const auto dropped = static_cast<std::ptrdiff_t>(chunkOf(index));
        chunks_.erase(chunks_.begin(), chunks_.begin() + dropped);
        owned_.erase(owned_.begin(), owned_.begin() + dropped);
        first_ = index;
    }

    void keepLast(std::size_t count) { dropBefore(end_ - std::min(count, size())); }

private:
    static constexpr std::size_t kChunkSize = 128;
    using Chunk = std::vector<T>;

    std::size_t chunkOf(std::size_t index) const { return index / kChunkSize - first_ / kChunkSize; }

    std::vector<std::shared_ptr<Chunk>> chunks_;
    mutable std::vector<bool> owned_;
    std::size_t first_ = 0;
    std::size_t end_ = 0;
};

}  // namespace trackside
