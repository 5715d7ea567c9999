#include "debugger/base/stop.h"

#include <fmt/core.h>

#include "core/program/source_names.h"

namespace trackside {

std::string_view nameOf(StopReason reason) {
    constexpr std::array kNames = {"breakpoint", "watchpoint", "step", "error", "time", "start", "finished"};
    return kNames[static_cast<int>(reason)];
}

std::string describePlace(const Program& program, Address address) {
    if (address == kNoAddress) return "";
    const LineEntry* entry = program.debug.entryAt(address);
    if (entry == nullptr || program.moduleAt(address) == nullptr) return fmt::format("*{}", address);
    const SourceFile& file = program.debug.files[entry->file];
    return fmt::format("{}:{}{}", shortName(program.debug, file.path), entry->line,
                       file.isListing ? fmt::format(" *{}", address) : "");
}

std::string describe(const Stop& stop, const Machine& machine) {
    std::string text = fmt::format("stopped: {}", nameOf(stop.reason));
    if (stop.breakpoint != 0) text += fmt::format(" {}", stop.breakpoint);
    if (stop.address != kNoAddress) text += " at " + describePlace(*machine.program, stop.address);
    if (const Player* player = machine.player(stop.player)) {
        text += fmt::format(" in {} (player {}, {})", machine.nameOf(*player), player->id,
                            formatSeconds(machine.now.time));
    } else {
        text += fmt::format(" ({})", formatSeconds(machine.now.time));
    }
    return stop.cause.empty() ? text : text + ": " + stop.cause;
}

Message stopMessage(const Stop& stop, const Machine& machine) {
    Message message{Message::Kind::Stop, describe(stop, machine)};
    message.fields = {{"reason", std::string(nameOf(stop.reason))},
                      {"time", machine.now.time / kMillisecond},
                      {"player", stop.player}};
    if (stop.address != kNoAddress) {
        message.place = machine.program->debug.placeOf(stop.address);
        message.fields.push_back({"pc", stop.address});
    }
    if (stop.breakpoint != 0) message.fields.push_back({"breakpoint", stop.breakpoint});
    if (!stop.cause.empty()) message.fields.push_back({"cause", stop.cause});
    return message;
}

}  // namespace trackside
