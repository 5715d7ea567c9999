#include <fmt/core.h>

#include "core/assembler/instruction_text.h"
#include "core/base/strings.h"
#include "debugger/base/call_stack.h"
#include "debugger/console/command.h"
#include "debugger/history/explanations.h"

namespace trackside::console {
namespace {

constexpr int kLinesListed = 10;

Status print(Call& call) {
    const std::string text(call.rest());
    const Expression::Value value = evaluate(text, call.debugger.machine(), call.debugger.selected());
    if (!value) return value.error();
    call.answer(fmt::format("{} = {}", text, *value), {{"expression", text}, {"value", *value}});
    return Done{};
}

Status expect(Call& call) {
    const std::string_view text = call.rest();
    const Expression::Value value = evaluate(text, call.debugger.machine(), call.debugger.selected());
    if (!value) return value.error();
    return *value != 0 ? Status(Done{})
                       : failure(fmt::format("{} is false at {}", text,
                                             formatSeconds(call.debugger.machine().now.time)));
}

Status backtrace(Call& call) {
    const Result<const Player*> player = call.debugger.selectedPlayer();
    if (!player) return player.error();
    const Program& program = call.debugger.program();
    int depth = 0;
    for (const CallFrame& frame : callStackOf(call.debugger.machine(), **player)) {
        call.answer(fmt::format("#{} {} at {}", depth, frame.routine, describePlace(program, frame.address)),
                    {{"frame", depth}, {"routine", frame.routine}, {"pc", frame.address}},
                    program.debug.placeOf(frame.address));
        ++depth;
    }
    return Done{};
}

Status selectPlayer(Call& call) {
    const Result<std::int32_t> id = call.number("a player's number; 'info players' lists them");
    return id ? call.debugger.select(*id) : id.error();
}

Status info(Call& call) {
    if (const Command* topic = findCommand(infoTopics(), call.word())) return topic->run(call);
    std::string topics;
    for (const Command& topic : infoTopics())
        topics += fmt::format("{}{}", topics.empty() ? "" : ", ", topic.name);
    return failure("expected one of " + topics);
}

Status why(Call& call) {
    const Result<std::int32_t> generator = call.number("a generator's number");
    if (!generator) return generator.error();
    if (*generator < 0 || *generator >= synth::kGeneratorCount) {
        return failure(fmt::format("generators are numbered 0 to {}", synth::kGeneratorCount - 1));
    }
    Debugger& debugger = call.debugger;
    for (std::string& line : explainGenerator(*generator, debugger.machine(), debugger.timeline(),
                                              debugger.monitor().listening())) {
        call.answer(std::move(line), {{"generator", *generator}});
    }
    return Done{};
}

Result<Address> addressOrHere(Call& call) {
    if (call.atEnd()) {
        const Result<const Player*> player = call.debugger.selectedPlayer();
        return player ? Result<Address>((*player)->place()) : player.error();
    }
    const Result<Location> location = parseLocation(call.rest());
    return location ? resolve(*location, call.debugger.program()) : location.error();
}

Status list(Call& call) {
    const Result<Address> address = addressOrHere(call);
    if (!address) return address.error();
    const DebugInfo& debug = call.debugger.program().debug;
    const LineEntry* entry = *address != kNoAddress ? debug.entryAt(*address) : nullptr;
    if (entry == nullptr) return failure("that code has no source; try 'disassemble'");
    const std::vector<std::string_view> lines = splitLines(debug.files[entry->file].text);
    const int first = std::max(1, entry->line - kLinesListed / 2);
    for (int line = first; line < first + kLinesListed && line <= std::ssize(lines); ++line) {
        call.answer(fmt::format("{} {:>4}  {}", line == entry->line ? "=>" : "  ", line, lines[line - 1]), {},
                    {debug.files[entry->file].path, line});
    }
    return Done{};
}

Status disassemble(Call& call) {
    const Result<Address> start = addressOrHere(call);
    if (!start) return start.error();
    const Program& program = call.debugger.program();
    Address address = *start;
    for (int count = 0; count < kLinesListed && program.moduleAt(address) != nullptr; ++count) {
        const std::string text = assembler::formatInstruction(program, address);
        call.answer(fmt::format("{:>6}  {}", address, text), {{"pc", address}, {"instruction", text}},
                    program.debug.placeOf(address));
        const std::optional<hit::Instruction> instruction = program.instructionAt(address);
        address += instruction ? instruction->size : 1;
    }
    return Done{};
}

Status trace(Call& call) {
    const Result<std::int32_t> count = call.atEnd() ? kLinesListed : call.number("a count");
    if (!count) return count.error();
    const std::string_view filter = call.rest();
    const Trace executed = traceUpTo(call.debugger.history(), call.debugger.machine().now);
    std::vector<const TraceEntry*> shown;
    for (std::size_t index = executed.end(); index > executed.first() && std::ssize(shown) < *count;) {
        if (executed[--index].matches(filter)) shown.push_back(&executed[index]);
    }
    for (auto each = shown.rbegin(); each != shown.rend(); ++each) {
        const TraceEntry& entry = **each;
        const std::string changes = entry.describeChanges();
        call.answer(fmt::format("{} player {} {}  {}{}{}", formatSeconds(entry.at.time), entry.player,
                                describePlace(*entry.program, entry.address), entry.instruction(),
                                changes.empty() ? "" : "  ; ", changes),
                    {{"time", entry.at.time / kMillisecond},
                     {"player", entry.player},
                     {"instruction", entry.instruction()},
                     {"changes", changes}},
                    entry.program->debug.placeOf(entry.address));
    }
    return Done{};
}

constexpr Command kInspectingCommands[] = {
    {"print", "p", "EXPR", "show a value, in decimal", print},
    {"expect", "", "EXPR", "fail unless it is true", expect},
    {"backtrace", "bt", "", "show the selected player's open calls", backtrace},
    {"player", "", "N", "select a player", selectPlayer},
    {"info", "i", "TOPIC", "list players, registers and more; see 'help info'", info},
    {"why", "", "GENERATOR", "say what took, cut or silenced its notes", why},
    {"list", "l", "[LOCATION]", "show the source around there", list},
    {"disassemble", "", "[LOCATION]", "show the instructions from there on", disassemble},
    {"trace", "", "[COUNT [FILTER]]", "show the last instructions, with their changes", trace},
};

}  // namespace

std::span<const Command> inspectingCommands() {
    return kInspectingCommands;
}

}  // namespace trackside::console
