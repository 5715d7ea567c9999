#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/machine/clock.h"

namespace trackside::ui {

/// From `first` up to `end`.
struct IndexRange {
    std::size_t first = 0;
    std::size_t end = 0;

    std::size_t size() const { return end - first; }
};

/// Visits a range of things in order of time as groups that each begin within `cell`, so that the work
/// depends on the pixels and not on the things. Groups are aligned powers of two, which keeps them still
/// while the range moves.
template <typename TimeOf, typename Visit>
void forEachGroup(IndexRange range, Micros cell, TimeOf timeOf, Visit visit) {
    std::size_t size = 1;
    for (std::size_t first = range.first; first < range.end; first += size) {
        const Micros limit = timeOf(first) + cell;
        const auto fits = [&](std::size_t count) {
            return first % count == 0 && first + count <= range.end && timeOf(first + count - 1) < limit;
        };
        while (size > 1 && !fits(size)) size /= 2;
        while (fits(2 * size)) size *= 2;
        visit(IndexRange{first, first + size});
    }
}

/// The records of a log that belong in one row, by rising time.
class Strand {
public:
    void add(Micros time, std::size_t record) {
        times_.push_back(time);
        records_.push_back(static_cast<std::uint32_t>(record));
    }

    /// Forgets that record and all later ones.
    void dropFrom(std::size_t record) {
        records_.erase(std::ranges::lower_bound(records_, record), records_.end());
        times_.resize(records_.size());
    }

    bool empty() const { return times_.empty(); }
    std::size_t size() const { return times_.size(); }
    Micros time(std::size_t index) const { return times_[index]; }
    std::size_t record(std::size_t index) const { return records_[index]; }
    /// When the next one begins, which is where this one must end on the screen.
    Micros timeAfter(std::size_t index) const { return index + 1 < size() ? times_[index + 1] : kNever; }

    /// Those that begin at `from` or later, and before `to`.
    IndexRange within(Micros from, Micros to) const {
        return {firstFrom(from), firstFrom(std::max(from, to))};
    }
    /// The same with the one before, which may last into the stretch.
    IndexRange reaching(Micros from, Micros to) const {
        const IndexRange range = within(from, to);
        return {range.first - (range.first > 0 ? 1 : 0), range.end};
    }

    template <typename Visit>
    void forEachGroup(IndexRange range, Micros cell, Visit visit) const {
        ui::forEachGroup(
            range, cell, [this](std::size_t index) { return times_[index]; }, visit);
    }

private:
    std::size_t firstFrom(Micros time) const {
        return std::ranges::lower_bound(times_, time) - times_.begin();
    }

    std::vector<Micros> times_;
    std::vector<std::uint32_t> records_;
};

}  // namespace trackside::ui
