#include <fmt/core.h>

#include <algorithm>

#include "core/base/strings.h"
#include "debugger/dap/session.h"
#include "debugger/expressions/names.h"

namespace trackside::dap {
namespace {

BreakpointSpec specWithOptions(const Json& asked) {
    const auto text = [&](const char* key) {
        return asked.value(key, Json()).is_string() ? asked[key].get<std::string>() : "";
    };
    return {.condition = text("condition"),
            .hitCondition = text("hitCondition"),
            .logMessage = text("logMessage")};
}

/// A breakpoint that is asked for again keeps its number and its hits.
Reply replaceGroup(Session& session, const std::string& group, const std::vector<BreakpointSpec>& specs) {
    BreakpointSet& set = session.debugger.breakpoints();
    std::vector<int> old = std::exchange(session.breakpointGroups[group], {});
    Json described = Json::array();
    for (const BreakpointSpec& spec : specs) {
        const auto same = std::ranges::find_if(
            old, [&](int id) { return set.find(id) != nullptr && set.find(id)->spec == spec; });
        const Breakpoint& breakpoint = same != old.end() ? *set.find(*same) : set.add(spec);
        if (same != old.end()) old.erase(same);
        session.breakpointGroups[group].push_back(breakpoint.id);
        described.push_back(describeBreakpoint(session, breakpoint));
    }
    for (const int id : old) set.remove(id);
    return Json{{"breakpoints", described}};
}

std::string pathOf(const Session& session, const Json& source) {
    const std::vector<SourceFile>& files = session.debugger.program().debug.files;
    const int reference = source.value("sourceReference", 0);
    return reference > 0 && reference <= std::ssize(files) ? files[reference - 1].path
                                                           : source.value("path", source.value("name", ""));
}

Location lineLocation(const Session& session, const Json& source, const Json& line) {
    return {pathOf(session, source), std::clamp(line.get<int>(), 0, INT32_MAX - 1) + 1 - session.lineBase};
}

Reply setBreakpoints(Session& session, const Json& arguments) {
    const Json& source = arguments.at("source");
    std::vector<BreakpointSpec> specs;
    for (const Json& asked : arguments.value("breakpoints", Json::array())) {
        specs.push_back(specWithOptions(asked));
        specs.back().location = lineLocation(session, source, asked.at("line"));
    }
    for (const Json& line :
         arguments.contains("breakpoints") ? Json::array() : arguments.value("lines", Json::array())) {
        specs.push_back({.location = lineLocation(session, source, line)});
    }
    return replaceGroup(session, "source " + pathOf(session, source), specs);
}

Reply setFunctionBreakpoints(Session& session, const Json& arguments) {
    std::vector<BreakpointSpec> specs;
    for (const Json& asked : arguments.at("breakpoints")) {
        specs.push_back(specWithOptions(asked));
        specs.back().location.label = asked.at("name");
    }
    return replaceGroup(session, "function", specs);
}

Reply setInstructionBreakpoints(Session& session, const Json& arguments) {
    std::vector<BreakpointSpec> specs;
    for (const Json& asked : arguments.at("breakpoints")) {
        const std::optional<std::int64_t> base =
            parseInteger(asked.at("instructionReference").get<std::string>());
        specs.push_back(specWithOptions(asked));
        specs.back().location.address = static_cast<Address>(base.value_or(-1)) + asked.value("offset", 0);
    }
    return replaceGroup(session, "instruction", specs);
}

// The ID of a register's data is `PLAYER:NAME`, with player 0 for a global.
Reply dataBreakpointInfo(Session& session, const Json& arguments) {
    const std::string name = arguments.at("name");
    const int reference = arguments.value("variablesReference", 0);
    const Result<RegisterRef> ref =
        reference != 0 ? registerOfVariable(session, reference, name)
                       : findRegister(session.debugger.machine(), playerOfFrame(session, arguments), name);
    if (!ref)
        return Json{{"dataId", nullptr},
                    {"description", "only a register can be watched: " + ref.error().message}};
    return Json{{"dataId", fmt::format("{}:{}", ref->player, name)},
                {"description", ref->player != 0 ? fmt::format("{} of player {}", name, ref->player) : name},
                {"accessTypes", {"write"}}};
}

Reply setDataBreakpoints(Session& session, const Json& arguments) {
    std::vector<BreakpointSpec> specs;
    for (const Json& asked : arguments.at("breakpoints")) {
        const std::string id = asked.at("dataId");
        const std::vector<std::string_view> parts = split(id, ':');
        specs.push_back(specWithOptions(asked));
        specs.back().kind = BreakKind::Register;
        specs.back().registerName = parts.back();
        specs.back().player = static_cast<PlayerId>(parseInteger(parts.front()).value_or(0));
    }
    return replaceGroup(session, "data", specs);
}

Reply setExceptionBreakpoints(Session& session, const Json& arguments) {
    std::vector<BreakpointSpec> specs;
    for (const Json& filter : arguments.at("filters")) {
        const std::optional<BreakKind> kind = breakKindNamed(filter.get<std::string>());
        if (kind && *kind >= BreakKind::Note) specs.push_back({*kind});
    }
    // A client that sends no filter because it knows none of ours is still best served by a stop at an error.
    session.debugger.setStopsOnErrors(specs.empty());
    return replaceGroup(session, "exception", specs);
}

Reply gotoTargets(Session& session, const Json& arguments) {
    const Result<Address> address = resolve(
        lineLocation(session, arguments.at("source"), arguments.at("line")), session.debugger.program());
    if (!address) return address.error();
    Json target = {{"id", *address}, {"label", describePlace(session.debugger.program(), *address)}};
    session.addPlace(target, *address);
    target.erase("source");
    return Json{{"targets", Json::array({target})}};
}

constexpr Handler kBreakpointHandlers[] = {
    {"setBreakpoints", setBreakpoints},
    {"setFunctionBreakpoints", setFunctionBreakpoints},
    {"setInstructionBreakpoints", setInstructionBreakpoints},
    {"dataBreakpointInfo", dataBreakpointInfo},
    {"setDataBreakpoints", setDataBreakpoints},
    {"setExceptionBreakpoints", setExceptionBreakpoints},
    {"gotoTargets", gotoTargets},
};

}  // namespace

std::span<const Handler> breakpointHandlers() {
    return kBreakpointHandlers;
}

Json describeBreakpoint(const Session& session, const Breakpoint& breakpoint) {
    Json described = {{"id", breakpoint.id}, {"verified", breakpoint.problem.empty()}};
    if (!breakpoint.problem.empty())
        described["message"] = session.launched ? breakpoint.problem : "waiting for the launch";
    if (breakpoint.spec.location.line != 0)
        described["line"] = breakpoint.spec.location.line - 1 + session.lineBase;
    if (!breakpoint.address) return described;
    session.addPlace(described, *breakpoint.address);
    described["instructionReference"] = addressText(*breakpoint.address);
    return described;
}

Json exceptionFilters() {
    const auto filter = [](BreakKind kind, const char* label) {
        return Json{{"filter", nameOf(kind)}, {"label", label}, {"default", kind == BreakKind::Error}};
    };
    return {filter(BreakKind::Error, "Track errors"), filter(BreakKind::Steal, "Steals"),
            filter(BreakKind::Refusal, "Refusals"), filter(BreakKind::Note, "Notes"),
            filter(BreakKind::TrackStart, "Track starts")};
}

}  // namespace trackside::dap
