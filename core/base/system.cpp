#include "core/base/system.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <filesystem>

namespace trackside {
namespace {

std::error_code lastSystemError() {
    return {errno, std::generic_category()};
}

/// Also follows a link whose file does not exist yet.
std::filesystem::path followLinks(std::filesystem::path path) {
    constexpr int kMaxLinks = 40;
    std::error_code error;
    for (int hop = 0; hop < kMaxLinks && is_symlink(path, error); ++hop) {
        path = path.parent_path() / read_symlink(path, error);
    }
    return path;
}

std::error_code writeAndFlush(int file, ByteView bytes) {
    while (!bytes.empty()) {
        const ssize_t written = write(file, bytes.data(), bytes.size());
        if (written < 0 && errno == EINTR) continue;
        if (written < 0) return lastSystemError();
        bytes = bytes.subspan(static_cast<std::size_t>(written));
    }
    return fsync(file) == 0 ? std::error_code() : lastSystemError();
}

}  // namespace

std::error_code replaceFileContents(const std::string& path, ByteView bytes) {
    const std::filesystem::path real = followLinks(path);
    struct stat old {};
    const bool exists = stat(real.c_str(), &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) {
        return std::make_error_code(S_ISDIR(old.st_mode) ? std::errc::is_a_directory
                                                         : std::errc::not_supported);
    }
    // A rename would replace a read-only file, for root too.
    if (exists && ((old.st_mode & 0222) == 0 || access(real.c_str(), W_OK) != 0)) {
        return std::make_error_code(std::errc::permission_denied);
    }

    static std::atomic<unsigned> serial = 0;
    const std::filesystem::path temporary =
        real.parent_path() / fmt::format(".trackside-{}-{}", getpid(), serial++);
    const int file = open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (file < 0) return lastSystemError();
    if (exists) {
        // Only root may give a file away; for others the new file stays their own.
        [[maybe_unused]] const int ignored = fchown(file, old.st_uid, old.st_gid);
        fchmod(file, old.st_mode & 07777);
    }
    std::error_code error = writeAndFlush(file, bytes);
    if (close(file) != 0 && !error) error = lastSystemError();
    if (!error && rename(temporary.c_str(), real.c_str()) != 0) error = lastSystemError();
    if (error) unlink(temporary.c_str());
    return error;
}

bool standardInputIsTerminal() {
    return isatty(STDIN_FILENO) != 0;
}

}  // namespace trackside
