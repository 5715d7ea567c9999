#pragma once

#include <map>
#include <nlohmann/json.hpp>
#include <span>
#include <string>
#include <vector>

#include "debugger/dap/server.h"

namespace trackside::dap {

using Json = nlohmann::json;
/// The body of a response.
using Reply = Result<Json>;

/// What the request handlers share.
struct Session {
    Debugger& debugger;
    Server::Send send;

    int sequence = 0;
    int lineBase = 1;
    int columnBase = 1;
    bool initialized = false;
    bool askedForConfiguration = false;
    bool launched = false;
    bool configured = false;
    bool begun = false;
    bool stopOnEntry = false;
    bool disconnected = false;
    std::vector<Input> toPlay;

    /// Each request replaces a whole group: one source's breakpoints, or all of one kind.
    std::map<std::string, std::vector<int>> breakpointGroups;
    std::size_t messagesSent = 0;
    int stopsSent = 0;
    std::vector<PlayerId> threadsSent;
    /// A response goes before the events that its request causes.
    std::vector<std::pair<std::string, Json>> events;

    /// The players that live, and the selected one, by rising ID.
    std::vector<PlayerId> threads() const;
    Json sourceOf(int file) const;
    /// Adds `source` and `line`, and `column` if asked, where the address has them.
    void addPlace(Json& to, Address address, bool withColumn = false) const;
};

struct Handler {
    std::string_view command;
    Reply (*handle)(Session&, const Json& arguments);
};

std::span<const Handler> runningHandlers();
std::span<const Handler> breakpointHandlers();
std::span<const Handler> inspectingHandlers();
std::span<const Handler> variableHandlers();

Json describeBreakpoint(const Session& session, const Breakpoint& breakpoint);
Json exceptionFilters();

// A frame's ID holds its player and its depth, and an address travels as hex text.
int frameId(PlayerId player, int depth);
/// The player of the request's `frameId`, or else the selected one.
PlayerId playerOfFrame(const Session& session, const Json& arguments);
std::string addressText(std::int64_t address);

/// The register that a variable of a scope stands for.
Result<RegisterRef> registerOfVariable(const Session& session, int reference, std::string_view name);

}  // namespace trackside::dap
