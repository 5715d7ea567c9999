#include "core/base/system.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <fmt/core.h>
#include <pwd.h>
#include <semaphore.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <thread>
#include <utility>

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

std::error_code whyNotReplaceable(const std::string& path, const struct stat& old) {
    if (!S_ISREG(old.st_mode)) {
        return std::make_error_code(S_ISDIR(old.st_mode) ? std::errc::is_a_directory
                                                         : std::errc::not_supported);
    }
    // A rename would replace a read-only file, for root too.
    if ((old.st_mode & 0222) == 0 || access(path.c_str(), W_OK) != 0) {
        return std::make_error_code(std::errc::permission_denied);
    }
    return {};
}

}  // namespace

FileReplacement::FileReplacement(const std::string& path) : real_(followLinks(path).string()) {
    struct stat old {};
    replacesFile_ = stat(real_.c_str(), &old) == 0;
    if (replacesFile_) error_ = whyNotReplaceable(real_, old);
    if (error_) return;

    static std::atomic<unsigned> serial = 0;
    const std::filesystem::path temporary =
        std::filesystem::path(real_).parent_path() / fmt::format(".trackside-{}-{}", getpid(), serial++);
    file_ = open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (file_ < 0) {
        error_ = lastSystemError();
        return;
    }
    temporary_ = temporary.string();
    if (replacesFile_) {
        // Only root may give a file away; for others the new file stays their own.
        [[maybe_unused]] const int ignored = fchown(file_, old.st_uid, old.st_gid);
        fchmod(file_, old.st_mode & 07777);
    }
}

FileReplacement::~FileReplacement() {
    if (file_ >= 0) close(file_);
    if (!temporary_.empty()) unlink(temporary_.c_str());
}

void FileReplacement::write(std::uint64_t offset, ByteView bytes) {
    while (!error_ && !bytes.empty()) {
        const ssize_t written = pwrite(file_, bytes.data(), bytes.size(), static_cast<off_t>(offset));
        if (written >= 0) {
            bytes = bytes.subspan(static_cast<std::size_t>(written));
            offset += static_cast<std::uint64_t>(written);
        } else if (errno != EINTR) {
            error_ = lastSystemError();
        }
    }
}

void FileReplacement::flush() {
    if (!error_ && fsync(file_) != 0) error_ = lastSystemError();
}

std::error_code FileReplacement::commit() {
    if (!error_ && close(std::exchange(file_, -1)) != 0) error_ = lastSystemError();
    if (!error_ && rename(temporary_.c_str(), real_.c_str()) != 0) error_ = lastSystemError();
    if (!error_) temporary_.clear();
    return error_;
}

std::error_code replaceFileContents(const std::string& path, ByteView bytes) {
    FileReplacement file(path);
    file.write(0, bytes);
    file.flush();
    return file.commit();
}

FileLock::FileLock(const std::string& path)
    : file_(open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600)),
      held_(file_ >= 0 && flock(file_, LOCK_EX | LOCK_NB) == 0) {}

FileLock::~FileLock() {
    if (file_ >= 0) close(file_);
}

bool standardErrorIsTerminal() {
    return isatty(STDERR_FILENO) != 0;
}

bool standardInputIsTerminal() {
    return isatty(STDIN_FILENO) != 0;
}

void* loadedFunction(const char* name) {
    return dlsym(RTLD_DEFAULT, name);
}

void onTerminationRequest(std::function<void()> handler) {
    static sem_t requested;
    sem_init(&requested, 0, 0);
    struct sigaction action {};
    action.sa_handler = [](int) { sem_post(&requested); };
    action.sa_flags = static_cast<int>(SA_RESETHAND | SA_RESTART);
    for (const int number : {SIGTERM, SIGINT, SIGHUP}) sigaction(number, &action, nullptr);
    std::thread([handler = std::move(handler)] {
        while (sem_wait(&requested) != 0) continue;
        handler();
    }).detach();
}

std::string homeFolder() {
    const char* home = std::getenv("HOME");
    if (home && home[0] == '/') return home;
    const passwd* user = getpwuid(getuid());
    return user ? user->pw_dir : "/";
}

std::string userFolder(UserFolder kind) {
    constexpr std::pair<const char*, const char*> kRules[] = {{"XDG_CONFIG_HOME", "/.config"},
                                                              {"XDG_DATA_HOME", "/.local/share"},
                                                              {"XDG_STATE_HOME", "/.local/state"}};
    const auto& [variable, fallback] = kRules[static_cast<int>(kind)];
    const char* chosen = std::getenv(variable);
    // The rules have a relative path ignored: it would put files into the working directory.
    return (chosen && chosen[0] == '/' ? chosen : homeFolder() + fallback) + "/trackside";
}

}  // namespace trackside
