#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <vector>

#include "widgets/timeline/strand.h"

namespace trackside::ui {

/// Gives the lowest and highest value in any stretch of a growing series, in logarithmic time.
template <typename T>
class Extremes {
public:
    struct Bounds {
        T low = std::numeric_limits<T>::max();
        T high = std::numeric_limits<T>::min();

        bool empty() const { return low > high; }
        Bounds with(Bounds other) const { return {std::min(low, other.low), std::max(high, other.high)}; }
    };

    explicit Extremes(std::size_t firstIndex = 0) : first_(firstIndex) {}

    /// The index that the next value gets.
    std::size_t end() const { return first_ + (levels_.empty() ? 0 : levels_.front().size()); }

    void push(Bounds bounds) {
        for (std::size_t level = 0;; ++level) {
            if (level == levels_.size()) levels_.emplace_back();
            std::vector<Bounds>& row = levels_[level];
            row.push_back(bounds);
            if (row.size() % 2 != 0) return;
            bounds = bounds.with(row[row.size() - 2]);
        }
    }

    void dropFrom(std::size_t index) {
        std::size_t count = std::clamp(index, first_, end()) - first_;
        for (std::vector<Bounds>& row : levels_) {
            row.resize(count);
            count /= 2;
        }
    }

    /// Indices outside the series are left out.
    Bounds over(IndexRange range) const {
        Bounds bounds;
        std::size_t low = std::clamp(range.first, first_, end()) - first_;
        std::size_t high = std::clamp(range.end, first_, end()) - first_;
        for (std::size_t level = 0; low < high; ++level, low /= 2, high /= 2) {
            if (low % 2 != 0) bounds = bounds.with(levels_[level][low++]);
            if (high % 2 != 0) bounds = bounds.with(levels_[level][--high]);
        }
        return bounds;
    }

private:
    std::size_t first_;
    std::vector<std::vector<Bounds>> levels_;  ///< each entry covers two of the level below
};

}  // namespace trackside::ui
