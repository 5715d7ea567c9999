#include "app/documents/recovery.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <random>
#include <utility>

#include "app/documents/file_watcher.h"
#include "core/base/files.h"
#include "core/base/paths.h"

namespace trackside::app {
namespace {

constexpr double kRetrySeconds = 5;

void removeFile(const std::string& path) {
    std::error_code ignored;
    std::filesystem::remove(path, ignored);
}

std::vector<std::string> draftFilesByAge(const std::string& folder) {
    std::multimap<std::int64_t, std::string> byAge;
    std::error_code error;
    for (std::filesystem::directory_iterator entry(folder, error), end; !error && entry != end;
         entry.increment(error)) {
        if (entry->path().extension() == ".json")
            byAge.emplace(stampOf(entry->path()).modified, entry->path());
    }
    std::vector<std::string> files;
    files.reserve(byAge.size());
    for (const auto& entry : byAge) files.push_back(entry.second);
    return files;
}

Draft draftOf(const editor::Document& document) {
    return {document.path(), document.kind() == editor::Document::Kind::Untitled, document.form(),
            document.cursor(), document.text()};
}

}  // namespace

Recovery::Recovery(std::string folder, std::function<void()> wake)
    : folder_(std::move(folder)), wake_(std::move(wake)) {
    std::random_device random;
    owner_ = fmt::format("{:08x}{:08x}", random(), random());
}

Recovery::~Recovery() {
    finishWriting();
    if (copies_.empty()) removeFile(lockFileOf(owner_));
}

std::string Recovery::lockFileOf(const std::string& owner) const {
    return joinPath(folder_, owner + ".lock");
}

Recovery::Abandoned Recovery::claimAbandoned() {
    Abandoned abandoned;
    for (const std::string& file : draftFilesByAge(folder_)) {
        const std::string name = stemOf(file);
        const std::string owner = name.substr(0, name.find('-'));
        if (!claimedLocks_.contains(owner)) {
            auto lock = std::make_unique<FileLock>(lockFileOf(owner));
            if (!lock->held()) continue;
            claimedLocks_[owner] = std::move(lock);
        }
        const Result<Bytes> bytes = readFile(file);
        Result<Draft> draft = bytes ? parseDraft(asText(*bytes), file) : bytes.error();
        if (draft) {
            abandoned.drafts.push_back(std::move(*draft));
            claimedFiles_.push_back(file);
        } else {
            abandoned.problems.push_back(draft.error());
        }
    }
    return abandoned;
}

void Recovery::dropClaimed() {
    for (const std::string& file : claimedFiles_) removeFile(file);
    for (const auto& claimed : claimedLocks_) removeFile(lockFileOf(claimed.first));
    claimedFiles_.clear();
    claimedLocks_.clear();
}

bool Recovery::needsCopy(const editor::Document& document) const {
    return document.modified() && document.version() > discardedVersion_;
}

bool Recovery::isBehind(const editor::DocumentSet& documents) const {
    std::size_t unsaved = 0;
    for (const auto& document : documents.all()) {
        if (!needsCopy(*document)) continue;
        ++unsaved;
        const auto copy = copies_.find(document->path());
        if (copy == copies_.end() || copy->second.version != document->version()) return true;
    }
    return unsaved != copies_.size();
}

std::optional<double> Recovery::update(const editor::DocumentSet& documents, double now) {
    if (writing_.finished()) finishWriting();
    if (!isBehind(documents)) {
        dueAt_.reset();
        return std::nullopt;
    }
    if (!dueAt_) dueAt_ = now + (failing_ ? kRetrySeconds : kDelaySeconds);
    if (now < *dueAt_) return *dueAt_ - now;
    if (!writing_.pending()) startWriting(documents);
    return std::nullopt;
}

bool Recovery::flush(const editor::DocumentSet& documents) {
    finishWriting();
    if (isBehind(documents)) startWriting(documents);
    finishWriting();
    return !failing_;
}

void Recovery::discardAll(const editor::DocumentSet& documents) {
    discardedVersion_ = documents.newestVersion();
    finishWriting();
    for (const auto& copy : copies_) removeFile(copy.second.file);
    copies_.clear();
}

void Recovery::startWriting(const editor::DocumentSet& documents) {
    dueAt_.reset();
    if (!lock_ || !lock_->held()) {
        std::error_code ignored;
        std::filesystem::create_directories(folder_, ignored);
        // The copies may be of files that only their owner can read.
        std::filesystem::permissions(folder_, std::filesystem::perms::owner_all, ignored);
        lock_ = std::make_unique<FileLock>(lockFileOf(owner_));
    }
    std::map<std::string, Copy> unneeded = std::exchange(copies_, {});
    std::map<std::string, Draft> drafts;
    for (const auto& document : documents.all()) {
        if (!needsCopy(*document)) continue;
        Copy& copy = copies_[document->path()];
        if (auto old = unneeded.extract(document->path())) copy = old.mapped();
        if (copy.file.empty()) copy.file = joinPath(folder_, fmt::format("{}-{}.json", owner_, ++filesMade_));
        if (std::exchange(copy.version, document->version()) != document->version())
            drafts[copy.file] = draftOf(*document);
    }
    writing_.start(
        [drafts = std::move(drafts), unneeded = std::move(unneeded)] {
            Status status = Done{};
            for (const auto& [file, draft] : drafts) {
                if (Status written = writeTextFile(file, formatDraft(draft)); !written) status = written;
            }
            for (const auto& copy : unneeded) removeFile(copy.second.file);
            return status;
        },
        wake_);
}

void Recovery::finishWriting() {
    if (!writing_.pending()) return;
    const Status status = writing_.take();
    if (!status && !failing_) failure_ = status.error();
    failing_ = !status;
    if (status) return;
    for (auto& copy : copies_) copy.second.version = 0;
}

}  // namespace trackside::app
