#pragma once

#include <string>

#include "core/machine/events.h"
#include "core/machine/machine.h"

namespace trackside::vm {

/// A machine while `run` or `applyInput` works on it.
struct Execution {
    Machine& machine;
    Observer& observer;
    bool reportsWrites = false;
    Player* actor = nullptr;       ///< the player whose instruction is executing
    Address address = kNoAddress;  ///< of that instruction
    /// The dialect never changes, and this saves a load on every access.
    const Layout& tables = *machine.layout;

    const Layout& layout() const { return tables; }
    const hit::DialectRules& rules() const { return tables.rules; }
    const Program& program() const { return *machine.program; }
    Micros now() const { return machine.now.time; }
    std::int32_t get(const Player& player, hit::Role role) const {
        return player.registers[tables.number(role)];
    }

    Event event(Event::Kind kind, PlayerId player, Id track) const {
        return {kind, machine.now, player, track, actor != nullptr ? actor->id : 0, address};
    }
    Event event(Event::Kind kind, const Player& about) const { return event(kind, about.id, about.track); }

    void say(Event::Kind kind, const Player& about, std::string text) const {
        Event said = event(kind, about);
        said.text = std::move(text);
        observer.onEvent(said);
    }
};

}  // namespace trackside::vm
