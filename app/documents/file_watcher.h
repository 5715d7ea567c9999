#pragma once

#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <functional>
#include <map>
#include <mutex>
#include <optional>
#include <set>
#include <string>
#include <thread>
#include <vector>

namespace trackside::app {

/// Differs when a file has been written, replaced or removed.
struct FileStamp {
    bool exists = false;
    std::int64_t modified = 0;  ///< ticks of the file system's clock
    std::uintmax_t size = 0;

    bool operator==(const FileStamp&) const = default;
};

FileStamp stampOf(const std::string& path);

/// Looks at files now and then, on a thread of its own. Polling works on every file system, and through
/// links.
class FileWatcher {
public:
    static constexpr std::chrono::milliseconds kInterval{400};
    /// A game has more samples than an idle program should look at in one round.
    static constexpr std::size_t kSamplesPerRound = 200;

    /// `wake` is called on that thread when a file has changed.
    explicit FileWatcher(std::function<void()> wake);

    /// Each replaces its list. A file that was on it already keeps its stamp, so no change is missed.
    void watchTexts(const std::set<std::string>& paths);
    void watchSamples(const std::set<std::string>& paths);
    /// For a file that we have just written ourselves.
    void accept(const std::string& path);

    /// One round, at once.
    void poll();
    std::set<std::string> takeChanged();

private:
    using Stamps = std::map<std::string, std::optional<FileStamp>>;

    void run(const std::stop_token& stop);
    void check(Stamps& stamps, const std::vector<std::string>& paths);
    std::vector<std::string> nextSamples();

    std::function<void()> wake_;
    std::mutex mutex_;
    std::condition_variable_any sleeping_;
    Stamps texts_;
    Stamps samples_;
    std::string lastSample_;
    std::set<std::string> changed_;
    std::jthread thread_;
};

}  // namespace trackside::app
