#include "app/documents/file_watcher.h"

#include <filesystem>
#include <utility>

namespace trackside::app {

FileStamp stampOf(const std::string& path) {
    std::error_code error;
    const std::filesystem::file_time_type modified = std::filesystem::last_write_time(path, error);
    if (error) return {};
    return {true, modified.time_since_epoch().count(), std::filesystem::file_size(path, error)};
}

FileWatcher::FileWatcher(std::function<void()> wake)
    : wake_(std::move(wake)), thread_([this](const std::stop_token& stop) { run(stop); }) {}

void FileWatcher::watchTexts(const std::set<std::string>& paths) {
    const std::scoped_lock lock(mutex_);
    std::erase_if(texts_, [&](const auto& entry) { return !paths.contains(entry.first); });
    for (const std::string& path : paths) {
        if (!texts_.contains(path)) texts_[path] = stampOf(path);
    }
}

void FileWatcher::watchSamples(const std::set<std::string>& paths) {
    const std::scoped_lock lock(mutex_);
    std::erase_if(samples_, [&](const auto& entry) { return !paths.contains(entry.first); });
    // The first round's share is stamped at once; for the rest, the first look counts as no change.
    std::size_t stamped = 0;
    for (const std::string& path : paths) {
        const auto [entry, isNew] = samples_.try_emplace(path);
        if (isNew && stamped++ < kSamplesPerRound) entry->second = stampOf(path);
    }
}

void FileWatcher::accept(const std::string& path) {
    const std::scoped_lock lock(mutex_);
    texts_[path] = stampOf(path);
    changed_.erase(path);
}

std::set<std::string> FileWatcher::takeChanged() {
    const std::scoped_lock lock(mutex_);
    return std::exchange(changed_, {});
}

void FileWatcher::poll() {
    std::vector<std::string> texts;
    {
        const std::scoped_lock lock(mutex_);
        for (const auto& entry : texts_) texts.push_back(entry.first);
    }
    check(texts_, texts);
    check(samples_, nextSamples());
}

std::vector<std::string> FileWatcher::nextSamples() {
    const std::scoped_lock lock(mutex_);
    std::vector<std::string> paths;
    auto entry = samples_.upper_bound(lastSample_);
    for (; paths.size() < std::min(kSamplesPerRound, samples_.size()); ++entry) {
        if (entry == samples_.end()) entry = samples_.begin();
        paths.push_back(entry->first);
    }
    if (!paths.empty()) lastSample_ = paths.back();
    return paths;
}

void FileWatcher::check(Stamps& stamps, const std::vector<std::string>& paths) {
    for (const std::string& path : paths) {
        // Outside the lock: a slow disk must not hold up the window.
        const FileStamp stamp = stampOf(path);
        const std::scoped_lock lock(mutex_);
        const auto known = stamps.find(path);
        if (known == stamps.end()) continue;
        if (known->second && known->second != stamp) changed_.insert(path);
        known->second = stamp;
    }
}

void FileWatcher::run(const std::stop_token& stop) {
    while (!stop.stop_requested()) {
        std::unique_lock lock(mutex_);
        if (sleeping_.wait_for(lock, stop, kInterval, [&] { return stop.stop_requested(); })) return;
        lock.unlock();
        poll();
        lock.lock();
        const bool news = !changed_.empty();
        lock.unlock();
        if (news) wake_();
    }
}

}  // namespace trackside::app
