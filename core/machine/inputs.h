#pragma once

#include <memory>
#include <variant>
#include <vector>

#include "core/machine/events.h"

namespace trackside {

class CodeMap;
struct Machine;

/// Only those that were given; the rest stay as they are.
using Arguments = std::vector<std::int32_t>;

/// Everything that can reach the machine from outside. With their moments, they make a run repeatable.
namespace input {

struct StartTrack {
    Id track = 0;
    Arguments arguments;
};

enum class Action : std::uint8_t { Update, Stop, Kill, Pause, Unpause };

/// Acts on one player, or else on all players of a track, or else on all players.
struct Control {
    Action action = Action::Kill;
    PlayerId player = 0;
    Id track = 0;
    Arguments arguments;  ///< of an update
};

struct FireEvent {
    GameEvent event;
    Arguments arguments;
};

struct SetRegister {
    RegisterRef ref;
    std::int32_t value = 0;
};

/// Also reaches the globals of the later games whose numbers need more than a byte.
struct SetGlobal {
    std::uint32_t number = 0;
    std::int32_t value = 0;
};

struct SetNextInstruction {
    PlayerId player = 0;
    Address address = 0;
};

/// Plays a patch by hand. It need not be one of the program's.
struct PlayPatch {
    PatchPtr patch;
    int semitone = 60;
    Micros duration = 0;  ///< 0: until it ends or is released
    std::int32_t volume = 1024;
};

/// Lets go of the notes played by hand on this key, or on all keys.
struct ReleaseKey {
    std::optional<int> semitone;
};

struct SetSourceField {
    std::int32_t object = 0;  ///< or `kAnyObject`
    std::int32_t field = 0;   ///< counted from 0 in every game
    std::int32_t value = 0;
};

struct SetGroupVolume {
    int group = 0;
    std::int32_t volume = 0;
};

struct SetTickLength {
    int milliseconds = 20;
};

struct SetUsableGenerators {
    int count = synth::kGeneratorCount;
};

struct TurnKnob {
    int generator = 0;
    synth::Knob knob = synth::Knob::Volume;
    int value = 0;
};

struct WriteChipRegister {
    std::uint8_t address = 0;
    std::uint8_t value = 0;
};

/// Carries the players over into an edited program of the same dialect.
struct Reload {
    std::shared_ptr<const CodeMap> map;
};

}  // namespace input

using Input =
    std::variant<input::StartTrack, input::Control, input::FireEvent, input::SetRegister, input::SetGlobal,
                 input::SetNextInstruction, input::PlayPatch, input::ReleaseKey, input::SetSourceField,
                 input::SetGroupVolume, input::SetTickLength, input::SetUsableGenerators, input::TurnKnob,
                 input::WriteChipRegister, input::Reload>;

/// Gives the player that the input started, or 0. An input that names nothing that exists does nothing.
PlayerId applyInput(Machine& machine, const Input& input, Observer& observer);

}  // namespace trackside
