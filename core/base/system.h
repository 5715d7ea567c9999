#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <system_error>

#include "core/base/bytes.h"

// Every call that is particular to the operating system stands behind this header.
namespace trackside {

/// A temporary file beside the real one (links followed), which `commit` renames into place. Without that it
/// is removed. After a failure, further calls do nothing and `error` keeps the first cause.
class FileReplacement {
public:
    explicit FileReplacement(const std::string& path);
    FileReplacement(const FileReplacement&) = delete;
    FileReplacement& operator=(const FileReplacement&) = delete;
    ~FileReplacement();

    std::error_code error() const { return error_; }
    bool replacesFile() const { return replacesFile_; }

    void write(std::uint64_t offset, ByteView bytes);
    /// Waits until the bytes are on the disk.
    void flush();
    std::error_code commit();

private:
    std::string real_;
    std::string temporary_;
    int file_ = -1;
    bool replacesFile_ = false;
    std::error_code error_;
};

/// Writes, flushes and commits a `FileReplacement`.
std::error_code replaceFileContents(const std::string& path, ByteView bytes);

/// An exclusive lock on a file, which is made if need be. The system drops it however the process ends.
class FileLock {
public:
    /// Does not wait.
    explicit FileLock(const std::string& path);
    FileLock(const FileLock&) = delete;
    FileLock& operator=(const FileLock&) = delete;
    ~FileLock();

    bool held() const { return held_; }

private:
    int file_ = -1;
    bool held_ = false;
};

bool standardInputIsTerminal();
bool standardErrorIsTerminal();

/// A function of a shared library that is loaded already, or null.
void* loadedFunction(const char* name);

/// Calls `handler` on a thread of its own when the process is asked to end, as by Ctrl+C or at log-out. A
/// second request ends it at once.
void onTerminationRequest(std::function<void()> handler);

std::string homeFolder();

enum class UserFolder { Settings, Data, State };

/// This program's own folder of that kind, by the XDG rules. It may not exist yet.
std::string userFolder(UserFolder kind);

}  // namespace trackside
