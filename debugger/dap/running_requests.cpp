#include <fmt/core.h>

#include <algorithm>

#include "core/base/paths.h"
#include "core/base/strings.h"
#include "core/project/open.h"
#include "core/project/performance.h"
#include "debugger/dap/session.h"

namespace trackside::dap {
namespace {

Reply done(const Status& status) {
    return status ? Reply(Json()) : status.error();
}

/// A name or a number as text.
std::string wordOf(const Json& value) {
    return value.is_string() ? value.get<std::string>() : value.dump();
}

std::vector<std::string> wordsOf(const Json& arguments, const char* key) {
    std::vector<std::string> words;
    for (const Json& value : arguments.value(key, Json())) words.push_back(wordOf(value));
    return words;
}

Reply initialize(Session& session, const Json& arguments) {
    session.lineBase = arguments.value("linesStartAt1", true) ? 1 : 0;
    session.columnBase = arguments.value("columnsStartAt1", true) ? 1 : 0;
    session.initialized = true;
    Json capabilities = {{"exceptionBreakpointFilters", exceptionFilters()}};
    for (const std::string feature :
         {"ConfigurationDoneRequest", "FunctionBreakpoints", "ConditionalBreakpoints",
          "HitConditionalBreakpoints", "LogPoints", "DataBreakpoints", "InstructionBreakpoints",
          "EvaluateForHovers", "StepBack", "SetVariable", "DisassembleRequest", "SteppingGranularity",
          "GotoTargetsRequest", "CompletionsRequest", "TerminateRequest"}) {
        capabilities["supports" + feature] = true;
    }
    return capabilities;
}

void beginWhenReady(Session& session) {
    if (!session.launched || !session.configured || std::exchange(session.begun, true)) return;
    Debugger& debugger = session.debugger;
    PlayerId first = 0;
    for (const Input& input : session.toPlay) {
        const PlayerId started = debugger.apply(input);
        if (first == 0) first = started;
    }
    if (first != 0) debugger.report(debugger.select(first));
    if (!session.stopOnEntry || first == 0) return debugger.resume();
    // A tune sets its voices up before its first line.
    const Address entry = debugger.machine().player(first)->pc;
    if (debugger.program().score && !debugger.program().debug.startsLine(entry)) {
        debugger.report(debugger.step(StepKind::Into));
        debugger.advance(1);
        session.stopsSent = debugger.stopCount();
    }
    session.events.emplace_back("stopped",
                                Json{{"reason", "entry"}, {"threadId", first}, {"allThreadsStopped", true}});
}

Result<std::vector<Input>> inputsOfLaunch(const Program& program, const Json& arguments) {
    Result<std::vector<Input>> inputs = inputsToPlay(program, wordsOf(arguments, "play"));
    if (!inputs) return inputs;
    Arguments values;
    for (const std::string& word : wordsOf(arguments, "args")) {
        const std::optional<std::int64_t> value = parseInteger(word);
        if (!value) return failure(fmt::format("args holds '{}', which is not a whole number", word));
        values.push_back(static_cast<std::int32_t>(*value));
    }
    for (Input& input : *inputs) {
        if (auto* start = std::get_if<input::StartTrack>(&input)) start->arguments = values;
        if (auto* fire = std::get_if<input::FireEvent>(&input)) fire->arguments = values;
    }
    return inputs;
}

Reply launch(Session& session, const Json& arguments) {
    if (session.launched) return failure("a program is launched already");
    if (!arguments.contains("program")) return failure("launch needs 'program', the path of a bank or tune");
    const std::string dialect = arguments.value("dialect", "");
    const OpenOptions options{hit::dialectNamed(dialect), arguments.value("root", "")};
    if (!dialect.empty() && !options.dialect)
        return failure(fmt::format("unknown dialect '{}': use design, sims1, tso or sc4", dialect));
    const Opened opened =
        openProgram(absolutePath(joinPath(arguments.value("cwd", ""), arguments.at("program"))), options);
    for (const Diagnostic& each : opened.diagnostics)
        session.debugger.log({Message::Kind::Warning, toString(each), each.place});
    if (!opened.program) {
        const auto error = std::ranges::find(opened.diagnostics, Severity::Error, &Diagnostic::severity);
        return error != opened.diagnostics.end() ? *error : failure("the program cannot be opened");
    }
    Result<std::vector<Input>> inputs = inputsOfLaunch(*opened.program, arguments);
    if (!inputs) return inputs.error();
    session.toPlay = std::move(*inputs);
    session.stopOnEntry = arguments.value("stopOnEntry", false);
    session.launched = true;
    session.debugger.load(opened.program);
    for (const Breakpoint& each : session.debugger.breakpoints().list()) {
        session.events.emplace_back(
            "breakpoint", Json{{"reason", "changed"}, {"breakpoint", describeBreakpoint(session, each)}});
    }
    beginWhenReady(session);
    return Json();
}

Reply configurationDone(Session& session, const Json& /*arguments*/) {
    session.configured = true;
    beginWhenReady(session);
    return Json();
}

Reply terminate(Session& session, const Json& /*arguments*/) {
    if (session.debugger.state() == RunState::Stopped)
        session.events.emplace_back("terminated", Json::object());
    session.debugger.stop();
    return Json();
}

Reply disconnect(Session& session, const Json& /*arguments*/) {
    session.debugger.stop();
    session.stopsSent = session.debugger.stopCount();
    session.disconnected = true;
    return Json();
}

Reply resume(Session& session, const Json& /*arguments*/) {
    session.debugger.resume();
    return Json{{"allThreadsContinued", true}};
}

Reply pause(Session& session, const Json& arguments) {
    const Player* player = session.debugger.machine().player(arguments.value("threadId", 0));
    if (player != nullptr) session.debugger.report(session.debugger.select(player->id));
    session.debugger.pause();
    return Json();
}

Status selectThread(Session& session, const Json& arguments) {
    return session.debugger.select(arguments.value("threadId", session.debugger.selected()));
}

StepKind granular(StepKind kind, const Json& arguments) {
    return arguments.value("granularity", "") == "instruction" && kind != StepKind::Out
               ? StepKind::Instruction
               : kind;
}

template <StepKind kind>
Reply step(Session& session, const Json& arguments) {
    const Status selected = selectThread(session, arguments);
    return done(selected ? session.debugger.step(granular(kind, arguments)) : selected);
}

Reply stepBack(Session& session, const Json& arguments) {
    const Status selected = selectThread(session, arguments);
    return done(selected ? session.debugger.stepBack(granular(StepKind::Into, arguments)) : selected);
}

Reply reverseContinue(Session& session, const Json& /*arguments*/) {
    session.debugger.reverseContinue();
    return Json();
}

Reply goToTarget(Session& session, const Json& arguments) {
    const Status selected = selectThread(session, arguments);
    return done(
        selected ? session.debugger.setNextInstruction({.address = arguments.at("targetId").get<Address>()})
                 : selected);
}

constexpr Handler kRunningHandlers[] = {
    {"initialize", initialize},
    {"launch", launch},
    {"configurationDone", configurationDone},
    {"terminate", terminate},
    {"disconnect", disconnect},
    {"continue", resume},
    {"pause", pause},
    {"next", step<StepKind::Over>},
    {"stepIn", step<StepKind::Into>},
    {"stepOut", step<StepKind::Out>},
    {"stepBack", stepBack},
    {"reverseContinue", reverseContinue},
    {"goto", goToTarget},
};

}  // namespace

std::span<const Handler> runningHandlers() {
    return kRunningHandlers;
}

}  // namespace trackside::dap
