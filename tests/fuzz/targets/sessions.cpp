#include "tests/fuzz/targets/sessions.h"

#include <fmt/core.h>

#include <array>
#include <nlohmann/json.hpp>

#include "core/base/paths.h"
#include "core/base/strings.h"
#include "core/mixer/mixer.h"
#include "debugger/console/console.h"
#include "debugger/console/script.h"
#include "debugger/dap/framing.h"
#include "debugger/dap/server.h"
#include "debugger/debugger.h"
#include "debugger/expressions/expression.h"
#include "tests/fuzz/targets/tools.h"

namespace trackside::fuzz {
namespace {

constexpr std::size_t kMostCommands = 24;
constexpr Micros kTimeAfterACommand = 30 * kMillisecond;
constexpr double kFarthestSeekMs = 500;

// clang-format off
constexpr std::string_view kCommandSeeds[] = {
    "break play if v1 > 0\nc\nbt\nlist\nfinish\nrs\nrn\nrc\nrsi\nreverse-finish\nsi\nn\ns",
    "watch v3 player 0 hits % 2 log \"at {pc}\"\nc 10\nwho v3\ntrace 5 set\ndisable 1\nenable\ndelete",
    "catch note track 10\nb bank.hasm:8 hits == 2\nignore 1 2\ncondition 2 time\nc\ni breakpoints\nu *3",
    "si\nset v1 = 20\njump again\nupdate 1 2\nseek 40\nseek 5\nstop\nkill all\nrestart\nq",
    "fire walk 1\nfield 1 = 2\ntick 5\ngenerators 1\nstart 10\nc\nplayer 1\nwhy 0\ni steals\ndisassemble 7",
    "c\ni players\ni registers\ni globals\ni stack\ni generators\ni oscillators\ni tracks\ni patches",
    "i events\ni history\nhelp\nh break\np v1\nexpect 1\npause\n# comment",
};

constexpr std::string_view kRequestSeeds[] = {
    R"("setBreakpoints","arguments":{"source":{"path":"bank.hasm","sourceReference":0},"breakpoints":[{"line":8,"condition":"1","hitCondition":"1","logMessage":""}]})",
    R"("setBreakpoints","arguments":{"source":{"sourceReference":1},"lines":[8]})",
    R"("setFunctionBreakpoints","arguments":{"breakpoints":[{"name":"play"}]})",
    R"("setInstructionBreakpoints","arguments":{"breakpoints":[{"instructionReference":"0x3","offset":0}]})",
    R"("dataBreakpointInfo","arguments":{"name":"v1","variablesReference":9,"frameId":0})",
    R"("setDataBreakpoints","arguments":{"breakpoints":[{"dataId":"1:v1"}]})",
    R"("setExceptionBreakpoints","arguments":{"filters":["error","note"]})",
    R"("gotoTargets","arguments":{"source":{"name":"bank.hasm"},"line":8})",
    R"("goto","arguments":{"threadId":1,"targetId":3})",
    R"("stackTrace","arguments":{"threadId":1,"startFrame":0,"levels":2})",
    R"("scopes","arguments":{"frameId":512})",
    R"("variables","arguments":{"variablesReference":9})",
    R"("setVariable","arguments":{"variablesReference":9,"name":"v1","value":"2"})",
    R"("evaluate","arguments":{"expression":"info stack","context":"repl","frameId":0})",
    R"("completions","arguments":{"text":"break p","column":8})",
    R"("disassemble","arguments":{"memoryReference":"0x0","offset":1,"instructionOffset":-2,"instructionCount":6})",
    R"("source","arguments":{"sourceReference":1})",
    R"("next","arguments":{"threadId":1,"granularity":"instruction"})",
    R"("threads")", R"("stepIn")", R"("stepOut")", R"("stepBack")", R"("reverseContinue")", R"("pause")",
    R"("terminate")", R"("disconnect")",
};
// clang-format on

constexpr std::array kSessionFiles = {"bank.hasm", "sims1.hit", "tso.hit", "tune.ct"};

/// In a temporary folder.
std::string sessionFile(std::size_t choice) {
    static const std::string folder =
        folderOf(placeInput("session", "",
                            {"bank.hasm", "bank.ini", "play.hasm", "step.wav", "sims1.hit", "sims1.hot",
                             "tso.hit", "tso.hot", "tso.evt", "tune.ct"}));
    return joinPath(folder, kSessionFiles[choice % kSessionFiles.size()]);
}

const ProgramPtr& sessionProgram(std::size_t choice) {
    static std::array<ProgramPtr, kSessionFiles.size()> programs;
    ProgramPtr& program = programs[choice % programs.size()];
    if (!program) program = openProgram(sessionFile(choice)).program;
    return program;
}

std::vector<std::string_view> firstLines(std::string_view text) {
    std::vector<std::string_view> lines = splitLines(text);
    lines.resize(std::min(lines.size(), kMostCommands));
    return lines;
}

/// A seek runs all the way before it answers, however long that takes.
bool maySeekFar(std::string_view command) {
    if (!containsIgnoringCase(command, "seek")) return false;
    const std::optional<double> time = parseReal(trim(command.substr(std::string_view("seek").size())));
    return !time || *time > kFarthestSeekMs;
}

/// The message with its launch turned to one of our files, and without a seek that is far.
std::string confined(std::string_view message) {
    nlohmann::json request = nlohmann::json::parse(message, nullptr, false);
    if (!request.is_object() || !request.contains("arguments") || !request["arguments"].is_object())
        return std::string(message);
    nlohmann::json& arguments = request["arguments"];
    arguments.erase("cwd");
    arguments.erase("root");
    if (arguments.contains("program")) {
        const nlohmann::json& choice = arguments["program"];
        arguments["program"] = sessionFile(choice.is_number_unsigned() ? choice.get<std::size_t>() : 0);
    }
    if (maySeekFar(arguments.value("expression", nlohmann::json()).dump())) arguments.erase("expression");
    return request.dump();
}

}  // namespace

void runExpression(std::string_view input) {
    Machine machine(sessionProgram(0));
    Observer nobody;
    const PlayerId player =
        applyInput(machine, input::StartTrack{machine.program->defaultTrack()->id}, nobody);
    for (const PlayerId in : {player, PlayerId{0}}) {
        const Expression::Value value = evaluate(input, machine, in);
        require(value || !value.error().message.empty(), "a failure has a cause");
    }
    interpolate(input, machine, player);
}

void runConsole(std::string_view input) {
    if (input.empty()) return;
    const std::size_t choice = asBytes(input)[0];
    Debugger debugger({.sampleRate = choice < 128 ? std::nullopt : std::optional(kLowestOutputRate)});
    debugger.load(sessionProgram(choice));
    debugger.report(debugger.play(debugger.program().defaultTrack()->id));
    debugger.pause();
    for (const std::string_view line : firstLines(input.substr(1))) {
        console::complete(debugger.program(), line);
        if (!maySeekFar(line)) console::execute(debugger, line);
        debugger.advance(kTimeAfterACommand);
    }
    debugger.view();
    debugger.pause();
    // Prints all that has been logged.
    console::Script(debugger, {.json = true}, [](std::string_view, bool) {}).execute("");
}

void runEdit(std::string_view input) {
    const Result<DecodedText> decoded = decodeText(asBytes(input), "");
    if (!decoded || mayLeaveItsFolder(input)) return;
    OpenOptions options;
    options.sources.setUnsaved(sessionFile(0), decoded->text);
    const ProgramPtr edited = openProgram(sessionFile(0), options).program;
    if (!edited) return;
    Debugger debugger;
    debugger.load(sessionProgram(0));
    for (const char* command : {"start walk", "break 12", "watch v3 log \"{v3}\"", "continue"})
        console::execute(debugger, command);
    for (const ProgramPtr& next : {edited, sessionProgram(0)}) {
        debugger.advance(kMillisecond);
        debugger.reload(next);
        debugger.advance(kTimeAfterACommand);
    }
    for (const char* command : {"reverse-step", "backtrace", "trace", "reverse-continue", "list"})
        console::execute(debugger, command);
    debugger.view();
}

void runDap(std::string_view input) {
    std::size_t read = 0;
    static_cast<void>(dap::readMessage([&] { return read < input.size() ? asBytes(input)[read++] : -1; }));

    Debugger debugger;
    dap::Server server(debugger, [](std::string_view sent) {
        require(nlohmann::json::accept(sent), "all that is sent is JSON");
    });
    for (const std::string_view line : firstLines(input)) {
        server.handle(confined(line));
        debugger.advance(kTimeAfterACommand);
        server.sendNews();
    }
}

Seeds expressionSeeds() {
    return {"(v1 + 0x10) * -3 / 2 % 5 << 1 >> 2",
            "!pc && ~line || depth ? time ^ 1 : track | g5 & r20",
            "player[1].vol >= target.v1 != again <= Step",
            "gen[0].priority == osc[31].freq",
            "-2147483648 / -1",
            "at {pc} and {steps_left}"};
}

Seeds consoleSeeds() {
    Seeds seeds;
    for (const char choice : {'0', '1', '2', '3', '\x80'}) {
        for (const std::string_view commands : kCommandSeeds) seeds.push_back(choice + std::string(commands));
    }
    return seeds;
}

Seeds dapSeeds() {
    Seeds seeds = {
        dap::framed("{}"),
        R"({"command":"initialize","seq":1,"arguments":{"linesStartAt1":false,"columnsStartAt1":false}})"};
    for (const std::string_view request : kRequestSeeds) {
        const std::string line = fmt::format("{{\"command\":{}}}\n", request);
        seeds.push_back(line);
        seeds.push_back(
            R"({"command":"launch","arguments":{"program":0,"play":[10],"args":[1],"stopOnEntry":true}})"
            "\n{\"command\":\"configurationDone\"}\n" +
            line + "{\"command\":\"continue\"}\n");
    }
    return seeds;
}

}  // namespace trackside::fuzz
