#include "tests/gui/harness/process.h"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>

#include "tests/support/places.h"
#include "tests/support/waiting.h"

namespace trackside::test {

Process::Process(const std::vector<std::string>& command, const Environment& environment, std::string logStem)
    : logStem_(std::move(logStem)) {
    constexpr int kLogFlags = O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC;
    const int out = open((logStem_ + ".out").c_str(), kLogFlags, 0600);
    const int err = open((logStem_ + ".err").c_str(), kLogFlags, 0600);
    id_ = fork();
    if (id_ == 0) {
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        dup2(out, STDOUT_FILENO);
        dup2(err, STDERR_FILENO);
        for (const auto& [name, value] : environment)
            value.empty() ? unsetenv(name.c_str()) : setenv(name.c_str(), value.c_str(), 1);
        std::vector<char*> arguments(command.size() + 1);
        for (std::size_t i = 0; i < command.size(); ++i) arguments[i] = const_cast<char*>(command[i].c_str());
        execvp(arguments[0], arguments.data());
        perror(arguments[0]);
        _exit(127);
    }
    close(out);
    close(err);
    if (id_ < 0) status_ = 127;
}

Process::~Process() {
    if (!end(SIGTERM)) end(SIGKILL);
}

std::optional<int> Process::exitStatus() {
    int status = 0;
    if (!status_ && waitpid(id_, &status, WNOHANG) == id_)
        status_ = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
    return status_;
}

std::optional<int> Process::wait() {
    eventually([&] { return exitStatus().has_value(); });
    return status_;
}

std::optional<int> Process::end(int signal) {
    if (!exitStatus()) kill(id_, signal);
    return wait();
}

std::string Process::output() const {
    return contentsOf(logStem_ + ".out");
}

std::string Process::errors() const {
    return contentsOf(logStem_ + ".err");
}

}  // namespace trackside::test
