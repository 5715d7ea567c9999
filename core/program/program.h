#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "core/base/bytes.h"
#include "core/hit/instructions.h"
#include "core/program/debug_info.h"
#include "core/sample/sample.h"

namespace trackside {

namespace synth {
struct Instrument;
struct Setup;
}  // namespace synth

namespace tune {
struct CompiledScore;
struct NoteRecipe;
}  // namespace tune

/// Of a track, patch or hit list. 0 is none.
using Id = std::uint32_t;

/// A register value that a definition sets. One that is "not set" has no entry.
struct Attribute {
    std::uint8_t number = 0;  ///< an own register of the program's dialect
    std::int32_t value = 0;

    bool operator==(const Attribute&) const = default;
};

/// Something that can sound: a sample or a Note Synthesizer instrument.
struct Patch {
    Id id = 0;
    std::string name;  ///< for a tune's note, the instrument's name; it chooses the hue
    Place definedAt;
    std::string path;                   ///< of the sample, as written
    std::vector<Attribute> attributes;  ///< looped, streamed and preloaded are attributes too
    SamplePtr sample;                   ///< also for a missing file, whose `format` then fails
    std::shared_ptr<const synth::Instrument> instrument;
    std::shared_ptr<const tune::NoteRecipe> recipe;  ///< how a tune's note is made
    std::optional<int> semitone;                     ///< of a tune's note; middle C is 60
};

struct Track {
    Id id = 0;
    std::string name;
    Place definedAt;
    std::optional<Address> entry;  ///< a track without code plays its patch once
    std::vector<Attribute> attributes;
    std::int32_t argumentType = 0;  ///< The Sims only; the other dialects have the register `argstype`
};

struct HitList {
    Id id = 0;
    std::string name;
    Place definedAt;
    std::vector<Id> entries;
};

/// What a game sends to its sound system by name.
struct GameEvent {
    std::string name;
    Place definedAt;
    std::int32_t type = 0;  ///< `kSndobPlay` and its kin
    Id track = 0;
    std::array<std::int32_t, 4> arguments{};  ///< 0 keeps the caller's
};

/// The code of one HIT file. In the games' dialects it is the whole file, as operands count from its start.
struct Module {
    std::string path;
    Address start = 0;
    Address size = 0;
};

/// Everything that can be played, from one file or several. Never changed once it is shared.
struct Program {
    hit::Dialect dialect = hit::Dialect::Design;
    Bytes code;                                           ///< the modules, one after another
    std::vector<Module> modules;                          ///< by rising start
    std::unordered_map<std::uint32_t, Address> labelIds;  ///< The Sims: what branch operands stand for
    std::unordered_map<Id, Address> entryPoints;          ///< what `callentrypoint` can call

    std::map<Id, Track> tracks;
    std::map<Id, std::shared_ptr<const Patch>> patches;
    std::map<Id, HitList> hitLists;
    std::vector<GameEvent> events;
    Id autoStart = 0;  ///< the track that plays by itself, as a tune's conductor does

    std::shared_ptr<const synth::Setup> synthSetup;    ///< null: the defaults, and no waves
    std::shared_ptr<const tune::CompiledScore> score;  ///< only for a tune
    DebugInfo debug;
    std::vector<std::string> inputFiles;  ///< what was read to make it, samples aside

    const Track* track(Id id) const;
    /// By name in any letter case, by ID in decimal or hex, or by the name of an event that plays it.
    const Track* findTrack(std::string_view nameOrId) const;
    /// The track that plays when none is named: `autoStart`, or the first in the code.
    const Track* defaultTrack() const;
    /// The track whose entry is the nearest at or before the address.
    const Track* trackAt(Address address) const;
    const Patch* patch(Id id) const;
    const Patch* findPatch(std::string_view nameOrId) const;
    const GameEvent* findEvent(std::string_view name) const;
    const Module* moduleAt(Address address) const;

    /// Empty if there is no legal, whole instruction at the address.
    std::optional<hit::Instruction> instructionAt(Address address) const;
    /// Where a branch operand of the instruction at `from` leads. Empty if that is outside the code.
    std::optional<Address> branchTarget(Address from, std::uint32_t operand) const;
};

using ProgramPtr = std::shared_ptr<const Program>;

}  // namespace trackside
