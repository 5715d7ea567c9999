#pragma once

#include <sys/types.h>

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace trackside::test {

/// Set on top of the test's own. An empty value removes the variable.
using Environment = std::map<std::string, std::string>;

/// A program that runs beside the test, and never outlives it.
class Process {
public:
    /// Its output goes to `logStem` + ".out" and ".err".
    Process(const std::vector<std::string>& command, const Environment& environment, std::string logStem);
    ~Process();
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;

    pid_t id() const { return id_; }
    /// Empty while it runs; 128 + N after signal N.
    std::optional<int> exitStatus();
    /// Empty if it does not end.
    std::optional<int> wait();
    std::optional<int> end(int signal);

    std::string output() const;
    std::string errors() const;

private:
    std::string logStem_;
    pid_t id_ = 0;
    std::optional<int> status_;
};

}  // namespace trackside::test
