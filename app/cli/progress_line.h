#pragma once

#include <chrono>

namespace trackside::cli {

/// Shows on a terminal how far a long job has got. While it lives, Ctrl+C and SIGTERM only ask the job to
/// end, so that it can clear up; the signal takes its course afterwards.
class ProgressLine {
public:
    ProgressLine();
    ~ProgressLine();
    ProgressLine(const ProgressLine&) = delete;
    ProgressLine& operator=(const ProgressLine&) = delete;

    /// Takes a share from 0 to 1, and gives whether to go on.
    bool show(double share);

private:
    std::chrono::steady_clock::time_point nextAt_;
    bool shown_ = false;
};

}  // namespace trackside::cli
