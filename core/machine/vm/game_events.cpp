#include "core/machine/vm/game_events.h"

#include <fmt/core.h>

#include "core/hit/event_types.h"
#include "core/machine/vm/notes.h"
#include "core/machine/vm/players.h"
#include "core/machine/vm/register_access.h"

namespace trackside::vm {
namespace {

using hit::Role;
using input::Action;

Arguments mergedArguments(const input::FireEvent& fired) {
    Arguments merged = fired.arguments;
    for (std::size_t i = 0; i < fired.event.arguments.size(); ++i) {
        if (fired.event.arguments[i] == 0) continue;
        merged.resize(std::max(merged.size(), i + 1));
        merged[i] = fired.event.arguments[i];
    }
    return merged;
}

/// Gives whether the event's type is one that acts on players.
bool actOnPlayer(Execution& x, Player& player, const GameEvent& event, Arguments arguments) {
    arguments.resize(event.arguments.size());
    const auto set = [&](Role role, int offset, std::int32_t value) {
        write(x, Cell{&player, static_cast<std::uint8_t>(x.layout().number(role) + offset)}, value,
              Origin::Outside);
    };
    const bool ofTrack = player.track == event.track;
    const bool ofObject = x.get(player, Role::Source) == arguments[0];
    // clang-format off
    switch (event.type) {
        case hit::kSndobSetVolume: if (ofTrack) set(Role::ExtVol, 0, arguments[0]); return true;
        case hit::kSndobSetPitch: if (ofTrack) set(Role::Pitch, 0, arguments[0]); return true;
        case hit::kSndobSetPan: if (ofTrack) set(Role::Pan, 0, arguments[0]); return true;
        case hit::kSndobSetPosition: for (int axis = 0; ofTrack && axis < 3; ++axis) set(Role::X, axis, arguments[axis]); return true;
        // fxtype and fxlevel follow `paused` in every register map.
        case hit::kSndobSetFxType: if (ofTrack) set(Role::Paused, 1, arguments[0]); return true;
        case hit::kSndobSetFxLevel: if (ofTrack) set(Role::Paused, 2, arguments[0]); return true;
        case hit::kSndobCancelNote: if (ofTrack) releaseNote(x, player); return true;
        case hit::kKillInstance: if (ofObject) killPlayer(x, player); return true;
        case hit::kUpdateSourceVolPan:
            if (ofObject) set(Role::ExtVol, 0, arguments[1]);
            if (ofObject) set(Role::Pan, 0, arguments[2]);
            return true;
        default: return false;
    }
    // clang-format on
}

void loadSampleOf(const Execution& x, const Track* track, bool load) {
    if (track == nullptr) return;
    for (const Attribute& attribute : track->attributes) {
        const Patch* patch =
            attribute.number == x.layout().number(Role::Patch) ? x.program().patch(attribute.value) : nullptr;
        if (patch != nullptr && patch->sample) load ? patch->sample->load() : patch->sample->unload();
    }
}

void tell(const Execution& x, const GameEvent& event, std::string_view what) {
    Event notice = x.event(Event::Kind::Notice, 0, event.track);
    notice.text = fmt::format("event {} {}", event.name, what);
    x.observer.onEvent(notice);
}

}  // namespace

void control(Execution& x, const input::Control& what) {
    for (Player& player : x.machine.players) {
        if (what.player != 0 ? player.id != what.player : what.track != 0 && player.track != what.track)
            continue;
        const bool plays = player.plays();
        if (what.action == Action::Kill) killPlayer(x, player);
        if (what.action == Action::Stop && plays) stopPlayer(x, player);
        if (what.action == Action::Update && plays) passArguments(x, player, what.arguments);
        if (what.action >= Action::Pause && plays)
            write(x, player, Role::Paused, what.action == Action::Pause ? 1 : 0, Origin::Outside);
    }
}

Player* fireEvent(Execution& x, const input::FireEvent& fired) {
    const GameEvent& event = fired.event;
    const Arguments arguments = mergedArguments(fired);
    const Track* track = x.program().track(event.track);
    const auto onTrack = [&](Action action) {
        if (track != nullptr) control(x, {action, 0, track->id, arguments});
    };
    if (event.type < hit::kKillAll && track == nullptr)
        tell(x, event, fmt::format("names track {}, which does not exist", event.track));
    // clang-format off
    switch (event.type) {
        case hit::kSndobPlay: return track != nullptr ? startTrack(x, *track, arguments, 0) : nullptr;
        case hit::kSndobStop: case hit::kSndobFade: onTrack(Action::Stop); break;
        case hit::kSndobKill: onTrack(Action::Kill); break;
        case hit::kSndobUpdate: onTrack(Action::Update); break;
        case hit::kSndobPause: onTrack(Action::Pause); break;
        case hit::kSndobUnpause: onTrack(Action::Unpause); break;
        case hit::kSndobLoad: case hit::kSndobCache: loadSampleOf(x, track, true); break;
        case hit::kSndobUnload: case hit::kSndobUncache: loadSampleOf(x, track, false); break;
        case hit::kKillAll: control(x, {Action::Kill}); break;
        case hit::kPause: control(x, {Action::Pause}); break;
        case hit::kUnpause: control(x, {Action::Unpause}); break;
        default: {
            bool understood = false;
            for (Player& player : x.machine.players) understood = actOnPlayer(x, player, event, arguments);
            if (!understood) tell(x, event, fmt::format("(type {}) changes nothing here", event.type));
        }
    }
    // clang-format on
    return nullptr;
}

}  // namespace trackside::vm
