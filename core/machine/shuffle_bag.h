#pragma once

#include <optional>
#include <vector>

#include "core/base/random.h"
#include "core/program/program.h"

namespace trackside {

/// A hit list in play: picks are random, but the last few are kept out of the draw.
class ShuffleBag {
public:
    static constexpr std::size_t kMaxEntries = 65536;

    ShuffleBag() = default;
    ShuffleBag(const std::vector<Id>& entries, std::size_t window);

    /// Empty if the list is.
    std::optional<Id> pick(Random& random);
    void add(Id entry);
    void remove(Id entry);
    void clear();
    void setWindow(std::size_t window);

    /// In the order in which they were listed or added.
    const std::vector<Id>& entries() const { return entries_; }

    bool operator==(const ShuffleBag&) const = default;

private:
    void returnOldPicks();

    std::vector<Id> entries_;
    std::vector<Id> pool_;
    std::vector<Id> recent_;  ///< oldest first
    std::size_t window_ = 0;
};

}  // namespace trackside
