#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "debugger/console/console.h"

namespace trackside::console {

/// The console without a window: each command runs to its stop as fast as it can, and its messages are
/// printed.
class Script {
public:
    using Print = std::function<void(std::string_view line, bool isError)>;

    struct Options {
        bool json = false;
        std::optional<Micros> longestRun;  ///< of one command; none: see `finishRun`
    };

    Script(Debugger& debugger, Options options, Print print);

    /// Gives false after `quit`.
    bool execute(std::string_view line);
    /// Whether a command has failed, or a track has.
    bool failed() const { return commandFailed_ || debugger_.trackErrorCount() > 0; }

private:
    void finishRun();
    void runFor(Micros duration);
    void flush();

    Debugger& debugger_;
    Options options_;
    Print print_;
    std::size_t printed_ = 0;
    bool commandFailed_ = false;
};

}  // namespace trackside::console
