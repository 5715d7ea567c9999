#include <fmt/core.h>

#include <algorithm>

#include "core/assembler/instruction_text.h"
#include "core/base/strings.h"
#include "debugger/base/call_stack.h"
#include "debugger/console/console.h"
#include "debugger/dap/session.h"

namespace trackside::dap {
namespace {

constexpr int kMostInstructionsListed = 10000;

Reply threads(Session& session, const Json& /*arguments*/) {
    const Machine& machine = session.debugger.machine();
    Json listed = Json::array();
    for (const PlayerId id : session.threads())
        listed.push_back({{"id", id}, {"name", machine.nameOf(*machine.player(id))}});
    return Json{{"threads", listed}};
}

Reply stackTrace(Session& session, const Json& arguments) {
    const Machine& machine = session.debugger.machine();
    const Player* player = machine.player(arguments.at("threadId"));
    if (player == nullptr) return failure(fmt::format("there is no player {}", arguments["threadId"].dump()));
    const std::vector<CallFrame> frames = callStackOf(machine, *player);
    const int levels = arguments.value("levels", 0);
    Json listed = Json::array();
    for (int depth = std::max(arguments.value("startFrame", 0), 0);
         depth < std::ssize(frames) && (levels <= 0 || std::ssize(listed) < levels); ++depth) {
        Json frame = {
            {"id", frameId(player->id, depth)}, {"name", frames[depth].routine}, {"line", 0}, {"column", 0}};
        session.addPlace(frame, frames[depth].address, true);
        if (frames[depth].address != kNoAddress)
            frame["instructionPointerReference"] = addressText(frames[depth].address);
        listed.push_back(std::move(frame));
    }
    return Json{{"stackFrames", listed}, {"totalFrames", frames.size()}};
}

Reply source(Session& session, const Json& arguments) {
    const std::vector<SourceFile>& files = session.debugger.program().debug.files;
    const int reference = arguments.value("source", arguments).value("sourceReference", 0);
    if (reference < 1 || reference > std::ssize(files)) return failure("there is no such source");
    return Json{{"content", files[reference - 1].text}};
}

Reply evaluateRequest(Session& session, const Json& arguments) {
    const std::string text = arguments.at("expression");
    const Expression::Value value =
        evaluate(text, session.debugger.machine(), playerOfFrame(session, arguments));
    if (value) return Json{{"result", std::to_string(*value)}, {"variablesReference", 0}};
    const std::vector<std::string_view> words = splitWords(text);
    if (arguments.value("context", "") != "repl" || words.empty() || !console::isCommand(words[0]))
        return value.error();

    const MessageLog& messages = session.debugger.messages();
    const console::Outcome outcome = console::execute(session.debugger, text);
    std::string answer;
    for (std::size_t& next = session.messagesSent; next < messages.end(); ++next)
        answer += (answer.empty() ? "" : "\n") + messages[next].text;
    if (outcome == console::Outcome::Failed) return failure(answer);
    if (session.debugger.state() == RunState::Playing) {
        session.events.emplace_back(
            "continued", Json{{"threadId", session.debugger.selected()}, {"allThreadsContinued", true}});
    }
    return Json{{"result", answer}, {"variablesReference", 0}};
}

Reply completions(Session& session, const Json& arguments) {
    const std::string text = arguments.at("text");
    const std::string line =
        text.substr(0, offsetOfColumn(text, std::clamp(arguments.at("column").get<int>(), 0, INT32_MAX - 1) +
                                                1 - session.columnBase));
    std::vector<std::string> words = console::complete(session.debugger.program(), line);
    if (line.find(' ') == std::string::npos)
        std::ranges::copy(console::complete(session.debugger.program(), "print " + line),
                          std::back_inserter(words));
    Json targets = Json::array();
    for (const std::string& word : words) targets.push_back({{"label", word}});
    return Json{{"targets", targets}};
}

/// A sweep through the code that never steps over the start of a line, or over `through`.
std::vector<Address> instructionAddresses(const Program& program, Address through) {
    std::vector<Address> addresses;
    for (Address address = 0; address < program.code.size();) {
        addresses.push_back(address);
        const std::optional<hit::Instruction> instruction = program.instructionAt(address);
        Address next = address + (instruction ? instruction->size : 1);
        const auto line = std::ranges::upper_bound(program.debug.lines, address, {}, &LineEntry::address);
        if (line != program.debug.lines.end()) next = std::min(next, line->address);
        address = address < through ? std::min(next, through) : next;
    }
    return addresses;
}

Json describeInstruction(const Session& session, Address address) {
    const Program& program = session.debugger.program();
    const std::optional<hit::Instruction> instruction = program.instructionAt(address);
    std::string bytes;
    for (int i = 0; i < (instruction ? instruction->size : 1); ++i)
        bytes += fmt::format("{}{:02X}", i == 0 ? "" : " ", program.code[address + i]);
    Json described = {{"address", addressText(address)},
                      {"instruction", assembler::formatInstruction(program, address)},
                      {"instructionBytes", bytes}};
    if (const Label* routine = program.debug.routineAt(address)) described["symbol"] = routine->name;
    session.addPlace(described, address);
    if (described.contains("source")) {
        described["location"] = described["source"];
        described.erase("source");
    }
    return described;
}

Reply disassemble(Session& session, const Json& arguments) {
    const Program& program = session.debugger.program();
    const std::optional<std::int64_t> base = parseInteger(arguments.at("memoryReference").get<std::string>());
    if (!base || std::abs(*base) > UINT32_MAX) return failure("memoryReference is not an address");
    const auto start = static_cast<Address>(
        std::clamp<std::int64_t>(*base + arguments.value("offset", 0), 0, std::ssize(program.code)));
    const std::vector<Address> addresses = instructionAddresses(program, start);
    const std::int64_t first = std::ranges::lower_bound(addresses, start) - addresses.begin() +
                               arguments.value("instructionOffset", 0);
    const int count = std::min(arguments.at("instructionCount").get<int>(), kMostInstructionsListed);
    Json listed = Json::array();
    for (std::int64_t index = first; index < first + count; ++index) {
        // The protocol wants exactly as many as were asked for.
        const std::int64_t outside =
            index < 0 ? index : std::ssize(program.code) + index - std::ssize(addresses);
        listed.push_back(index >= 0 && index < std::ssize(addresses)
                             ? describeInstruction(session, addresses[index])
                             : Json{{"address", addressText(outside)},
                                    {"instruction", "(outside the code)"},
                                    {"presentationHint", "invalid"}});
    }
    return Json{{"instructions", listed}};
}

constexpr Handler kInspectingHandlers[] = {
    {"threads", threads},          {"stackTrace", stackTrace},   {"source", source},
    {"evaluate", evaluateRequest}, {"completions", completions}, {"disassemble", disassemble},
};

}  // namespace

std::span<const Handler> inspectingHandlers() {
    return kInspectingHandlers;
}

}  // namespace trackside::dap
