#include <fmt/core.h>

#include "core/base/strings.h"
#include "core/base/unknown_name.h"
#include "debugger/console/command.h"

namespace trackside::console {
namespace {

Status setRegister(Call& call) {
    const std::string_view text = call.rest();
    const std::size_t equals = text.find('=');
    if (equals == std::string_view::npos) return failure("expected REGISTER = EXPR");
    return call.debugger.setRegister(trim(text.substr(0, equals)), text.substr(equals + 1));
}

Status jump(Call& call) {
    const Result<Location> location = parseLocation(call.rest());
    return location ? call.debugger.setNextInstruction(*location) : location.error();
}

Status update(Call& call) {
    const Result<const Player*> player = call.debugger.selectedPlayer();
    if (!player) return player.error();
    const Result<Arguments> arguments = call.numbers();
    if (!arguments) return arguments.error();
    call.debugger.apply(input::Control{input::Action::Update, (*player)->id, 0, *arguments});
    return Done{};
}

template <input::Action action>
Status endPlayers(Call& call) {
    input::Control what{action};
    if (call.atEnd()) {
        const Result<const Player*> player = call.debugger.selectedPlayer();
        if (!player) return player.error();
        what.player = (*player)->id;
    } else if (!call.take("all")) {
        const Result<const Track*> track = call.track();
        if (!track) return track.error();
        what.track = (*track)->id;
    }
    if (Status ended = call.end(); !ended) return ended;
    call.debugger.apply(what);
    return Done{};
}

Status fire(Call& call) {
    const ProgramPtr program = call.debugger.newestProgram();
    const std::string_view name = call.word();
    const GameEvent* event = program->findEvent(name);
    if (event == nullptr) {
        std::vector<std::string_view> names;
        for (const GameEvent& each : program->events) names.push_back(each.name);
        return unknownName("event", name, names);
    }
    const Result<Arguments> arguments = call.numbers();
    if (!arguments) return arguments.error();
    const PlayerId started = call.debugger.apply(input::FireEvent{*event, *arguments});
    return started != 0 ? call.debugger.select(started) : Done{};
}

Status setField(Call& call) {
    const Result<std::int32_t> field = call.number("a field's number");
    if (!field) return field.error();
    call.take("=");
    const Expression::Value value = evaluate(call.rest(), call.debugger.machine(), call.debugger.selected());
    if (!value) return value.error();
    call.debugger.apply(input::SetSourceField{kAnyObject, *field, *value});
    return Done{};
}

Status setGenerators(Call& call) {
    const Result<std::int32_t> count = call.number("how many generators may be used");
    if (!count) return count.error();
    if (*count < 1 || *count > synth::kGeneratorCount)
        return failure(fmt::format("there are 1 to {} generators", synth::kGeneratorCount));
    if (Status ended = call.end(); !ended) return ended;
    call.debugger.apply(input::SetUsableGenerators{*count});
    return Done{};
}

Status setTick(Call& call) {
    const Result<std::int32_t> milliseconds = call.number("a tick's length in ms");
    if (!milliseconds) return milliseconds.error();
    if (call.debugger.machine().tick == 0) return failure("the design dialect has no ticks");
    if (*milliseconds < 1 || *milliseconds > 1000) return failure("a tick lasts 1 to 1000 ms");
    if (Status ended = call.end(); !ended) return ended;
    call.debugger.apply(input::SetTickLength{*milliseconds});
    return Done{};
}

constexpr Command kChangingCommands[] = {
    {"set", "", "REGISTER = EXPR", "change a register of the selected player, or a global", setRegister},
    {"jump", "", "LOCATION", "make that the selected player's next instruction", jump},
    {"update", "", "ARG...", "give the selected player new arguments", update},
    {"stop", "", "[TRACK|all]", "fade out and end the selected player, or those",
     endPlayers<input::Action::Stop>},
    {"kill", "", "[TRACK|all]", "silence and end the selected player, or those",
     endPlayers<input::Action::Kill>},
    {"fire", "", "EVENT [ARG...]", "send a game's event", fire},
    {"field", "", "N = EXPR", "set a source data field of all game objects", setField},
    {"generators", "", "N", "use only so many generators", setGenerators},
    {"tick", "", "MS", "set the length of a game's tick", setTick},
};

}  // namespace

std::span<const Command> changingCommands() {
    return kChangingCommands;
}

}  // namespace trackside::console
