#include "core/machine/shuffle_bag.h"

namespace trackside {

ShuffleBag::ShuffleBag(const std::vector<Id>& entries, std::size_t window)
    : entries_(entries), pool_(entries), window_(window) {}

std::optional<Id> ShuffleBag::pick(Random& random) {
    if (entries_.empty()) return std::nullopt;
    std::vector<Id>& from = pool_.empty() ? recent_ : pool_;
    const auto chosen = from.begin() + (pool_.empty() ? 0 : random.below(pool_.size()));
    const Id entry = *chosen;
    from.erase(chosen);
    recent_.push_back(entry);
    returnOldPicks();
    return entry;
}

void ShuffleBag::add(Id entry) {
    entries_.push_back(entry);
    pool_.push_back(entry);
}

void ShuffleBag::remove(Id entry) {
    for (std::vector<Id>* list : {&entries_, &pool_, &recent_}) std::erase(*list, entry);
}

void ShuffleBag::clear() {
    *this = ShuffleBag({}, window_);
}

void ShuffleBag::setWindow(std::size_t window) {
    window_ = window;
    returnOldPicks();
}

void ShuffleBag::returnOldPicks() {
    if (recent_.size() <= window_) return;
    const auto kept = recent_.end() - static_cast<std::ptrdiff_t>(window_);
    pool_.insert(pool_.end(), recent_.begin(), kept);
    recent_.erase(recent_.begin(), kept);
}

}  // namespace trackside
