#include <fmt/core.h>

#include "core/base/strings.h"
#include "debugger/console/command.h"
#include "debugger/expressions/names.h"

namespace trackside::console {
namespace {

Status readOptions(Call& call, BreakpointSpec& spec) {
    while (!call.atEnd()) {
        if (call.take("if")) {
            spec.condition = call.rest();
            if (spec.condition.empty()) return failure("expected a condition after 'if'");
        } else if (call.take("player")) {
            const Result<std::int32_t> player = call.number("a player's number");
            if (!player) return player.error();
            spec.player = *player;
        } else if (call.take("track")) {
            spec.track = call.word();
            if (spec.track.empty()) return failure("expected a track after 'track'");
        } else if (call.take("hits")) {
            spec.hitCondition = call.word();
            if (spec.hitCondition.find_first_of("0123456789") == std::string::npos)
                spec.hitCondition += call.word();
            if (spec.hitCondition.empty()) return failure("expected a count after 'hits'");
        } else if (call.take("log")) {
            spec.logMessage = call.word();
            if (spec.logMessage.empty()) return failure("expected a text after 'log'");
        } else {
            return call.end();
        }
    }
    return Done{};
}

Status addBreakpoint(Call& call, BreakpointSpec spec) {
    if (Status read = readOptions(call, spec); !read) return read;
    const Result<Breakpoint> made = call.debugger.breakpoints().addIfItWorks(std::move(spec));
    if (!made) return made.error();
    const Breakpoint& added = *made;
    const std::string_view noun = added.spec.kind == BreakKind::Register ? "watchpoint" : "breakpoint";
    call.answer(fmt::format("{} {} {}", noun, added.id, describe(added)), {{"breakpoint", added.id}},
                added.place);
    return Done{};
}

Status breakAt(Call& call) {
    const Result<Location> location = parseLocation(call.word());
    return location ? addBreakpoint(call, {.location = *location}) : location.error();
}

Status catchEvent(Call& call) {
    const std::optional<BreakKind> kind = breakKindNamed(call.word());
    if (!kind || *kind < BreakKind::Note) return failure("expected note, steal, refusal, error or start");
    return addBreakpoint(call, {.kind = *kind});
}

Status watch(Call& call) {
    const std::string_view name = call.word();
    if (name.empty()) return failure("expected a register");
    const std::optional<hit::Register> id = hit::registerNamed(call.debugger.program().dialect, name);
    if (!id) return findRegister(call.debugger.machine(), 0, name).error();
    return addBreakpoint(call, {.kind = BreakKind::Register,
                                .registerName = std::string(name),
                                .player = id->global ? 0 : call.debugger.selected()});
}

Result<Breakpoint> numberedBreakpoint(Call& call) {
    const Result<std::int32_t> id = call.number("a breakpoint's number");
    if (!id) return id.error();
    if (const Breakpoint* found = call.debugger.breakpoints().find(*id)) return *found;
    return failure(fmt::format("there is no breakpoint {}", *id));
}

/// Those that are numbered, or with no number all.
template <typename Act>
Status forBreakpoints(Call& call, Act act) {
    std::vector<Breakpoint> chosen =
        call.atEnd() ? call.debugger.breakpoints().list() : std::vector<Breakpoint>();
    while (!call.atEnd()) {
        const Result<Breakpoint> one = numberedBreakpoint(call);
        if (!one) return one.error();
        chosen.push_back(*one);
    }
    for (Breakpoint& each : chosen) act(each);
    return Done{};
}

Status deleteBreakpoints(Call& call) {
    return forBreakpoints(call, [&](const Breakpoint& each) { call.debugger.breakpoints().remove(each.id); });
}

template <bool enabled>
Status enableBreakpoints(Call& call) {
    return forBreakpoints(call, [&](Breakpoint& each) {
        each.spec.enabled = enabled;
        call.debugger.breakpoints().change(each.id, each.spec);
    });
}

Status ignore(Call& call) {
    Result<Breakpoint> breakpoint = numberedBreakpoint(call);
    if (!breakpoint) return breakpoint.error();
    const Result<std::int32_t> count = call.number("how many hits to pass");
    if (!count) return count.error();
    if (*count < 0) return failure("the count cannot be negative");
    if (Status ended = call.end(); !ended) return ended;
    breakpoint->spec.ignored = {breakpoint->hits, breakpoint->hits + *count};
    call.debugger.breakpoints().change(breakpoint->id, breakpoint->spec);
    return Done{};
}

Status setCondition(Call& call) {
    Result<Breakpoint> breakpoint = numberedBreakpoint(call);
    if (!breakpoint) return breakpoint.error();
    breakpoint->spec.condition = call.rest();
    if (!breakpoint->spec.condition.empty()) {
        const Result<Expression> compiled =
            Expression::compile(breakpoint->spec.condition, call.debugger.program());
        if (!compiled) return compiled.error();
    }
    call.debugger.breakpoints().change(breakpoint->id, breakpoint->spec);
    return Done{};
}

constexpr Command kBreakpointCommands[] = {
    {"break", "b", "LOCATION [OPTION...]", "stop before that instruction", breakAt},
    {"watch", "", "REGISTER [OPTION...]", "stop after an instruction or fade changes it", watch},
    {"catch", "", "WHAT [OPTION...]", "stop on a note, steal, refusal, error or start", catchEvent},
    {"delete", "d", "[N...]", "remove those breakpoints, or all", deleteBreakpoints},
    {"enable", "", "[N...]", "switch those breakpoints on, or all", enableBreakpoints<true>},
    {"disable", "", "[N...]", "switch those breakpoints off, or all", enableBreakpoints<false>},
    {"ignore", "", "N COUNT", "pass the breakpoint's next hits", ignore},
    {"condition", "", "N [EXPR]", "set or clear the breakpoint's condition", setCondition},
};

}  // namespace

std::span<const Command> breakpointCommands() {
    return kBreakpointCommands;
}

}  // namespace trackside::console
