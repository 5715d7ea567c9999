#include "core/machine/vm/levels.h"

#include <algorithm>
#include <cmath>

namespace trackside::vm {
namespace {

using hit::Role;

/// Tunes ask for gains above 1, so the design dialect allows up to this.
constexpr std::int64_t kHighestLevel = 1024 * kUnityLevel;
constexpr std::int32_t kPanMiddle = 512;
constexpr int kKnobMax = 127;
constexpr double kSims1BaseRate = 22050;
constexpr double kSims1BasePitch = 3600;
constexpr double kLowestRate = 100;
constexpr double kHighestGameRate = 100000;
constexpr double kHighestRate = 768000;

float gainOfHundredths(std::int64_t hundredthsOfDecibel) {
    return static_cast<float>(std::pow(10.0, static_cast<double>(hundredthsOfDecibel) / 2000));
}

bool isDucked(const Machine& machine, const Player& player) {
    const std::int32_t own = machine.value(player, Role::DuckPri);
    return std::ranges::any_of(machine.players,
                               [&](const Player& p) { return p.duckRequest > 0 && p.duckRequest > own; });
}

std::int64_t combinedLevel(const Machine& machine, const Player& player) {
    const std::int64_t highest = machine.layout->rules.scopedRegisters ? kHighestLevel : kUnityLevel;
    const std::int32_t group = machine.value(player, Role::ControlGroup);
    const std::uint8_t mainVol = machine.layout->number(Role::MainVol);
    std::int64_t level = kUnityLevel;
    for (const std::int64_t factor :
         {machine.value(player, Role::ExtVol),
          group > 0 && group < kControlGroupCount ? machine.groupVolumes[group] : kUnityLevel,
          machine.value(player, Role::Vol), mainVol != 0 ? machine.globals[mainVol] : kUnityLevel}) {
        level = std::clamp<std::int64_t>(level * factor / kUnityLevel, 0, highest);
    }
    return level;
}

Level levelOf(const Machine& machine, const Player& player) {
    Level level{.ducked = isDucked(machine, player)};
    const std::int64_t v = player.paused() ? 0 : combinedLevel(machine, player) / (level.ducked ? 2 : 1);
    const std::int32_t pan = std::clamp(machine.value(player, Role::Pan), 0, 2 * kPanMiddle);
    if (machine.layout->rules.levelsInDecibels) {
        const std::int64_t side = pan * 20000 / kUnityLevel - 10000;
        level.gain = v == 0 ? 0 : gainOfHundredths(v * 4000 / kUnityLevel - 4000);
        level.left = gainOfHundredths(std::min<std::int64_t>(-side, 0));
        level.right = gainOfHundredths(std::min<std::int64_t>(side, 0));
    } else {
        level.gain = static_cast<float>(v) / kUnityLevel;
        level.left = std::min(1.0F, static_cast<float>(2 * kPanMiddle - pan) / kPanMiddle);
        level.right = std::min(1.0F, static_cast<float>(pan) / kPanMiddle);
    }
    return level;
}

double rateOf(const Machine& machine, const Player& player, const Voice& voice) {
    if (player.paused()) return 0;
    const hit::DialectRules& rules = machine.layout->rules;
    const double pitch = machine.value(player, Role::Pitch);
    const double rate =
        rules.pitchInCents ? kSims1BaseRate * std::exp2((pitch - kSims1BasePitch) / 1200) : pitch;
    // A pitch that only the patch has set belongs to the patch selected now, which may not be the one that
    // sounds.
    const bool ownRate = !rules.pitchInCents &&
                         player.origins[machine.layout->number(Role::Pitch)] <= Origin::Patch &&
                         static_cast<Id>(machine.value(player, Role::Patch)) != voice.patch->id;
    const double kept =
        voice.playhead.rate > 0 ? voice.playhead.rate : voice.playhead.format.rate * voice.detune;
    return std::clamp(ownRate ? kept : rate * voice.detune, kLowestRate,
                      rules.scopedRegisters ? kHighestRate : kHighestGameRate);
}

void setRate(Voice& voice, Micros now, double rate) {
    Playhead& playhead = voice.playhead;
    if (rate == playhead.rate) return;
    playhead = {playhead.format, playhead.looped, now, playhead.frameAt(now), rate};
    const double framesLeft =
        std::max(0.0, static_cast<double>(playhead.format.frames) - playhead.frameAtAnchor);
    const bool ends = !playhead.looped && rate > 0;
    voice.endsAt =
        ends ? now + std::max<Micros>(1, static_cast<Micros>(std::ceil(framesLeft * kSecond / rate)))
             : kNever;
}

void sendChangedKnobs(Machine& machine, int generator, const synth::Gcb& knobs) {
    const synth::Gcb sent = std::exchange(machine.voices[generator].sentKnobs, knobs);
    if (knobs.volume != sent.volume) machine.synth.setKnob(generator, synth::Knob::Volume, knobs.volume);
    if (knobs.pitchBend != sent.pitchBend)
        machine.synth.setKnob(generator, synth::Knob::PitchBend, knobs.pitchBend);
    if (knobs.vibratoDepth != sent.vibratoDepth)
        machine.synth.setKnob(generator, synth::Knob::VibratoDepth, knobs.vibratoDepth);
}

std::uint8_t scaled(float gain, int top) {
    return static_cast<std::uint8_t>(std::lround(std::min(gain, 1.0F) * static_cast<float>(top)));
}

}  // namespace

void followRegisters(Execution& x, const Player& owner, int generator) {
    Voice& voice = x.machine.voices[generator];
    voice.level = levelOf(x.machine, owner);
    if (voice.isSample()) {
        setRate(voice, x.now(), rateOf(x.machine, owner, voice));
        sendStreamVolume(x.machine, generator);
        return;
    }
    synth::Gcb knobs = knobsOf(x.machine, owner);
    if (owner.origins[x.layout().number(Role::Vibrato)] <= Origin::Patch)
        knobs.vibratoDepth = voice.sentKnobs.vibratoDepth;
    sendChangedKnobs(x.machine, generator, knobs);
}

void followChangedRegisters(Execution& x) {
    if (!std::exchange(x.machine.levelsChanged, false)) return;
    for (const Player& player : x.machine.players) {
        if (player.generator >= 0) followRegisters(x, player, player.generator);
    }
}

synth::Gcb knobsOf(const Machine& machine, const Player& player) {
    const auto knob = [&](Role role, int absent) {
        const bool exists = machine.layout->number(role) != Player::kAbsentRegister;
        return static_cast<std::uint8_t>(exists ? std::clamp(machine.value(player, role), 0, kKnobMax)
                                                : absent);
    };
    return {.semitone = knob(Role::Semitone, 60),
            .volume = scaled(levelOf(machine, player).gain, kKnobMax),
            .pitchBend = knob(Role::Bend, 64),
            .vibratoDepth = knob(Role::Vibrato, 0)};
}

void sendStreamVolume(Machine& machine, int generator) {
    const Voice& voice = machine.voices[generator];
    const float gain = std::min(voice.level.gain * voice.trim, 1.0F);
    machine.synth.setStreamVolume(generator, scaled(gain * voice.level.left, UINT8_MAX),
                                  scaled(gain * voice.level.right, UINT8_MAX));
}

}  // namespace trackside::vm
