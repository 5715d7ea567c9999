#pragma once

#include <functional>
#include <memory>
#include <string_view>

#include "debugger/debugger.h"

namespace trackside::dap {

struct Session;

/// Speaks the Debug Adapter Protocol for a debugger, on that debugger's thread.
class Server {
public:
    /// Takes the JSON of one message.
    using Send = std::function<void(std::string_view)>;

    Server(Debugger& debugger, Send send);
    ~Server();
    Server(const Server&) = delete;
    Server& operator=(const Server&) = delete;

    void handle(std::string_view message);
    /// Tells the client what the debugger has printed, and whether it has stopped. Call it after each
    /// `advance`.
    void sendNews();
    /// Asks for the breakpoints. A launch does it too, and they can then be checked at once; call this only
    /// for a client that is slow to launch, as it may be waiting to be asked.
    void askForConfiguration();
    bool disconnected() const;

private:
    std::unique_ptr<Session> session_;
};

}  // namespace trackside::dap
