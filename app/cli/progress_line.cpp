#include "app/cli/progress_line.h"

#include <fmt/core.h>

#include <atomic>
#include <csignal>

#include "core/base/system.h"

namespace trackside::cli {
namespace {

constexpr std::chrono::milliseconds kProgressPeriod{300};

std::atomic<int> caughtSignal = 0;

void handleSignalsWith(void (*handler)(int)) {
    for (const int signal : {SIGINT, SIGTERM}) std::signal(signal, handler);
}

}  // namespace

ProgressLine::ProgressLine() : nextAt_(std::chrono::steady_clock::now() + kProgressPeriod) {
    // A second signal ends a job that does not answer the first.
    handleSignalsWith([](int signal) {
        caughtSignal = signal;
        std::signal(signal, SIG_DFL);
    });
}

ProgressLine::~ProgressLine() {
    if (shown_) std::fputs("\r\033[K", stderr);
    handleSignalsWith(SIG_DFL);
    if (caughtSignal != 0) std::raise(caughtSignal);
}

bool ProgressLine::show(double share) {
    const auto now = std::chrono::steady_clock::now();
    if (now >= nextAt_ && standardErrorIsTerminal()) {
        fmt::print(stderr, "\r{:3.0f}%  Ctrl+C cancels", 100 * share);
        nextAt_ = now + kProgressPeriod;
        shown_ = true;
    }
    return caughtSignal == 0;
}

}  // namespace trackside::cli
