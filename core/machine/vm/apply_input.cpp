#include <algorithm>

#include "core/machine/inputs.h"
#include "core/machine/vm/game_events.h"
#include "core/machine/vm/levels.h"
#include "core/machine/vm/notes.h"
#include "core/machine/vm/players.h"
#include "core/machine/vm/register_access.h"
#include "core/machine/vm/reload.h"
#include "core/machine/vm/scheduler.h"

namespace trackside {
namespace {

class InputApplier {
public:
    explicit InputApplier(vm::Execution& execution) : x_(execution), machine_(execution.machine) {}

    const Player* started = nullptr;

    void operator()(const input::StartTrack& start) {
        if (const Track* track = x_.program().track(start.track))
            started = vm::startTrack(x_, *track, start.arguments, 0);
    }

    void operator()(const input::Control& what) { vm::control(x_, what); }
    void operator()(const input::FireEvent& fired) { started = vm::fireEvent(x_, fired); }

    void operator()(const input::SetRegister& set) {
        Player* player = set.ref.id.global ? nullptr : machine_.player(set.ref.player);
        if (!set.ref.id.global && (player == nullptr || set.ref.id.number >= hit::kOwnRegisterCount)) return;
        vm::write(x_, vm::Cell{player, set.ref.id.number}, set.value, Origin::Outside);
    }

    void operator()(const input::SetGlobal& set) {
        if (set.number < machine_.globals.size()) {
            (*this)(input::SetRegister{{0, {static_cast<std::uint8_t>(set.number), true}}, set.value});
        } else {
            machine_.properties[set.number] = set.value;
        }
    }

    void operator()(const input::SetNextInstruction& next) {
        Player* player = machine_.player(next.player);
        if (player == nullptr) return;
        if (!player->alive()) x_.observer.onEvent(x_.event(Event::Kind::PlayerStarted, *player));
        player->state = PlayerState::Ready;
        player->pc = next.address;
        player->ranThisInstant = 0;
    }

    void operator()(const input::PlayPatch& play) {
        if (!play.patch) return;
        Player& player = vm::addPlayer(x_);
        player.state = PlayerState::Finished;
        if (x_.program().patch(play.patch->id) == play.patch.get()) {
            vm::write(x_, player, hit::Role::Patch, static_cast<std::int32_t>(play.patch->id),
                      Origin::Outside);
        }
        vm::applyPatchLayer(x_, player, play.patch.get());
        vm::write(x_, player, hit::Role::ExtVol, play.volume, Origin::Outside);
        vm::write(x_, player, hit::Role::Semitone, play.semitone, Origin::Outside);
        vm::playNote(x_, player, {.patch = play.patch, .duration = play.duration, .semitone = play.semitone});
        started = &player;
    }

    void operator()(const input::ReleaseKey& key) {
        for (Player& player : machine_.players) {
            if (player.track != 0 || player.generator < 0) continue;
            const int semitone = machine_.voices[player.generator].semitone;
            if (!key.semitone || semitone < 0 || semitone == *key.semitone) vm::releaseNote(x_, player);
        }
    }

    void operator()(const input::SetSourceField& set) {
        machine_.sourceFields[{set.object, set.field}] = set.value;
    }

    void operator()(const input::SetGroupVolume& set) {
        if (set.group < 0 || set.group >= kControlGroupCount) return;
        machine_.groupVolumes[set.group] = std::clamp(set.volume, 0, kUnityLevel);
        machine_.levelsChanged = true;
    }

    void operator()(const input::SetTickLength& set) {
        if (machine_.tick != 0) machine_.tick = std::clamp(set.milliseconds, 1, 1000) * kMillisecond;
    }

    void operator()(const input::SetUsableGenerators& set) {
        machine_.synth.setUsableGenerators(std::clamp(set.count, 1, synth::kGeneratorCount));
        vm::updateVoices(x_);
    }

    void operator()(const input::TurnKnob& turn) {
        if (turn.generator < 0 || turn.generator >= synth::kGeneratorCount) return;
        Voice& voice = machine_.voices[turn.generator];
        if (voice.note == 0) return;
        const int value = std::clamp(turn.value, 0, 127);
        machine_.synth.setKnob(turn.generator, turn.knob, value);
        if (!voice.isSample() || turn.knob != synth::Knob::Volume) return;
        voice.trim = static_cast<float>(value) / 127;
        vm::sendStreamVolume(machine_, turn.generator);
    }

    void operator()(const input::WriteChipRegister& write) {
        machine_.synth.chip().write(write.address, write.value);
    }
    void operator()(const input::Reload& edit) { vm::reload(x_, *edit.map); }

private:
    vm::Execution& x_;
    Machine& machine_;
};

}  // namespace

PlayerId applyInput(Machine& machine, const Input& input, Observer& observer) {
    vm::Execution x{machine, observer, true};
    InputApplier applier(x);
    std::visit(applier, input);
    const PlayerId started = applier.started != nullptr ? applier.started->id : 0;
    vm::settle(x);
    return started;
}

}  // namespace trackside
