#include "core/machine/machine.h"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

namespace trackside {

Machine::Machine(ProgramPtr initialProgram, std::uint64_t seed)
    : program(std::move(initialProgram)),
      layout(&layoutOf(program->dialect)),
      random(seed),
      tick(layout->rules.tickMs * kMillisecond) {
    for (const hit::RegisterInfo& info : hit::registersOf(program->dialect)) {
        if (info.id.global) globals[info.id.number] = info.initial;
    }
    groupVolumes.fill(kUnityLevel);
    synth.startUp(program->synthSetup);
}

const Player* Machine::player(PlayerId id) const {
    const auto found = std::ranges::lower_bound(players, id, {}, &Player::id);
    return found != players.end() && found->id == id ? &*found : nullptr;
}

Player* Machine::player(PlayerId id) {
    return const_cast<Player*>(std::as_const(*this).player(id));
}

const Player* Machine::nextToRun() const {
    if (const Player* current = player(running); current != nullptr && current->runnable()) return current;
    const auto first = std::ranges::find_if(players, &Player::runnable);
    return first == players.end() ? nullptr : &*first;
}

PlayerId Machine::firstAlive() const {
    const auto first = std::ranges::find_if(players, &Player::alive);
    return first == players.end() ? 0 : first->id;
}

bool Machine::idle() const {
    return firstAlive() == 0 &&
           std::ranges::all_of(voices, [](const Voice& voice) { return voice.note == 0; });
}

std::int32_t Machine::value(RegisterRef ref) const {
    if (ref.id.global) return globals[ref.id.number];
    const Player* owner = player(ref.player);
    return owner != nullptr && ref.id.number < hit::kOwnRegisterCount ? owner->registers[ref.id.number] : 0;
}

std::int32_t Machine::global(std::uint32_t number) const {
    if (number < globals.size()) return globals[number];
    const auto found = properties.find(number);
    return found == properties.end() ? 0 : found->second;
}

std::int32_t Machine::sourceField(std::int32_t object, std::int32_t field) const {
    auto found = sourceFields.find({object, field});
    if (found == sourceFields.end()) found = sourceFields.find({kAnyObject, field});
    return found == sourceFields.end() ? 0 : found->second;
}

// A track can have many players. The best is one that still plays, then one that `of` started, then the
// newest.
const Player* Machine::targetOf(const Player& of) const {
    const auto wanted = static_cast<Id>(value(of, hit::Role::Target));
    const auto rank = [&](const Player& p) { return std::tuple(p.plays(), p.parent == of.id, p.id); };
    const bool mustBeItsOwn = !layout->rules.scopedRegisters && !layout->rules.accessGoesToTarget;
    const Player* best = nullptr;
    for (const Player& candidate : players) {
        if (wanted == 0 || candidate.track != wanted || (mustBeItsOwn && candidate.parent != of.id)) continue;
        if (best == nullptr || rank(candidate) > rank(*best)) best = &candidate;
    }
    return best;
}

std::string Machine::nameOf(const Player& of) const {
    if (of.track != 0) return trackName(*program, of.track);
    const auto* const voice = std::ranges::find(voices, of.id, &Voice::owner);
    const Patch* patch =
        voice != voices.end() ? voice->patch.get() : program->patch(value(of, hit::Role::Patch));
    return patch != nullptr ? patch->name : trackName(*program, 0);
}

Silence Machine::silenceOf(int generator) const {
    const Voice& voice = voices[generator];
    if (voice.note == 0) return Silence::None;
    if (const Player* owner = player(voice.owner); owner != nullptr && owner->paused())
        return Silence::Paused;
    const bool knobAtZero = voice.isSample() ? voice.trim == 0 : synth.generator(generator).gcb.volume == 0;
    if (voice.level.gain == 0 || knobAtZero) return Silence::ZeroVolume;
    if (!voice.isSample() && synth.stoppedByZeroByte(generator)) return Silence::ZeroByte;
    return voice.level.ducked ? Silence::Ducked : Silence::None;
}

std::string trackName(const Program& program, Id track) {
    if (track == 0) return "keyboard";
    const Track* defined = program.track(track);
    return defined != nullptr && !defined->name.empty() ? defined->name : fmt::format("track {}", track);
}

}  // namespace trackside
