#include "debugger/dap/server.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "debugger/dap/session.h"

namespace trackside::dap {
namespace {

constexpr int kMaxJsonDepth = 64;

void transmit(Session& session, Json message) {
    message["seq"] = ++session.sequence;
    session.send(message.dump(-1, ' ', false, Json::error_handler_t::replace));
}

void transmitEvent(Session& session, const std::string& name, Json body = Json::object()) {
    transmit(session, {{"type", "event"}, {"event", name}, {"body", std::move(body)}});
}

/// All numbers that we read are whole, and casting a real one that is out of range is undefined. So a real
/// becomes an integer if it is one, and else text, which is refused where a number is wanted.
Json withoutReal(const Json& real) {
    const double number = real;
    const bool isWhole = number == std::trunc(number) && number >= INT32_MIN && number <= UINT32_MAX;
    return isWhole ? Json(static_cast<std::int64_t>(number)) : Json(real.dump());
}

/// Null for text that is no JSON. What lies very deep is left out, as copying it would exhaust the stack.
Json parseRequest(std::string_view text) {
    const auto keep = [](int depth, Json::parse_event_t, Json& parsed) {
        if (parsed.is_number_float()) parsed = withoutReal(parsed);
        return depth <= kMaxJsonDepth;
    };
    return Json::parse(text, keep, false);
}

Reply dispatch(Session& session, const std::string& command, const Json& request) {
    for (const std::span<const Handler> handlers :
         {runningHandlers(), breakpointHandlers(), inspectingHandlers(), variableHandlers()}) {
        const auto handler = std::ranges::find(handlers, command, &Handler::command);
        if (handler == handlers.end()) continue;
        try {
            const Json arguments = request.value("arguments", Json());
            return handler->handle(session, arguments.is_null() ? Json::object() : arguments);
        } catch (const Json::exception& error) {
            const std::string_view what = error.what();
            return failure(
                fmt::format("bad arguments for '{}':{}", command, what.substr(what.find(']') + 1)));
        }
    }
    return failure(fmt::format("the request '{}' is not supported", command));
}

std::string_view reasonOf(Session& session, const Stop& stop) {
    const Breakpoint* breakpoint = session.debugger.breakpoints().find(stop.breakpoint);
    switch (stop.reason) {
        case StopReason::Watchpoint: return "data breakpoint";
        case StopReason::Step: return "step";
        case StopReason::Error: return "exception";
        case StopReason::Start: return "entry";
        case StopReason::Breakpoint: break;
        default: return "pause";
    }
    if (breakpoint == nullptr) return "breakpoint";
    if (breakpoint->spec.kind != BreakKind::Code) return "exception";
    if (breakpoint->spec.location.address) return "instruction breakpoint";
    return breakpoint->spec.location.label.empty() ? "breakpoint" : "function breakpoint";
}

void sendOutput(Session& session) {
    const MessageLog& messages = session.debugger.messages();
    for (std::size_t& next = session.messagesSent; (next = std::max(next, messages.first())) < messages.end();
         ++next) {
        const Message& message = messages[next];
        if (message.kind == Message::Kind::Stop) continue;
        const char* category = message.kind >= Message::Kind::Warning  ? "stderr"
                               : message.kind == Message::Kind::Output ? "stdout"
                                                                       : "console";
        transmitEvent(session, "output", {{"category", category}, {"output", message.text + "\n"}});
    }
}

void sendThreads(Session& session) {
    std::vector<PlayerId> alive = session.threads();
    const auto sendMissing = [&](const std::vector<PlayerId>& from, const std::vector<PlayerId>& in,
                                 const char* reason) {
        for (const PlayerId id : from) {
            if (!std::ranges::binary_search(in, id))
                transmitEvent(session, "thread", {{"reason", reason}, {"threadId", id}});
        }
    };
    sendMissing(alive, session.threadsSent, "started");
    sendMissing(session.threadsSent, alive, "exited");
    session.threadsSent = std::move(alive);
}

void sendStop(Session& session) {
    const std::optional<Stop>& stop = session.debugger.lastStop();
    const int stops = session.debugger.stopCount();
    if (std::exchange(session.stopsSent, stops) == stops || !stop) return;
    if (stop->reason == StopReason::Finished) {
        transmitEvent(session, "exited", {{"exitCode", session.debugger.trackErrorCount() > 0 ? 1 : 0}});
        transmitEvent(session, "terminated");
        return;
    }
    Json body = {{"reason", reasonOf(session, *stop)},
                 {"threadId", std::max(stop->player, 1)},
                 {"allThreadsStopped", true}};
    if (!stop->cause.empty()) body.update({{"description", stop->cause}, {"text", stop->cause}});
    if (stop->breakpoint != 0) body["hitBreakpointIds"] = {stop->breakpoint};
    transmitEvent(session, "stopped", std::move(body));
}

}  // namespace

Server::Server(Debugger& debugger, Send send) : session_(new Session{debugger, std::move(send)}) {}
Server::~Server() = default;

void Server::handle(std::string_view message) {
    const Json request = parseRequest(message);
    if (!request.is_object() || !request.value("command", Json()).is_string()) {
        transmitEvent(*session_, "output",
                      {{"category", "stderr"}, {"output", "expected a JSON object with a command\n"}});
        return;
    }
    const std::string command = request["command"];
    const Reply reply = dispatch(*session_, command, request);
    Json response = {{"type", "response"},
                     {"request_seq", request.value("seq", Json(0))},
                     {"command", command},
                     {"success", static_cast<bool>(reply)}};
    if (reply) {
        response["body"] = reply->is_null() ? Json::object() : *reply;
    } else {
        response["message"] =
            reply.error().place.file.empty() ? reply.error().message : toString(reply.error());
        response["body"] = Json::object();
    }
    transmit(*session_, std::move(response));
    if (session_->launched) askForConfiguration();
    sendNews();
}

void Server::sendNews() {
    sendOutput(*session_);
    sendThreads(*session_);
    for (auto& [name, body] : std::exchange(session_->events, {}))
        transmitEvent(*session_, name, std::move(body));
    sendStop(*session_);
}

void Server::askForConfiguration() {
    if (session_->initialized && !std::exchange(session_->askedForConfiguration, true))
        transmitEvent(*session_, "initialized");
}

bool Server::disconnected() const {
    return session_->disconnected;
}

}  // namespace trackside::dap
