#include "core/machine/vm/notes.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/machine/vm/fades.h"
#include "core/machine/vm/levels.h"
#include "core/machine/vm/players.h"
#include "core/machine/vm/register_access.h"

namespace trackside::vm {
namespace {

using hit::Role;

/// A note that is refused, stolen or missing holds `wait_samp` this long, or a track that plays in a loop
/// would spin without time passing.
constexpr Micros kSilentNoteTime = 20 * kMillisecond;

Event voiceEvent(const Execution& x, Event::Kind kind, int generator) {
    const Voice& voice = x.machine.voices[generator];
    Event event = x.event(kind, voice.owner, voice.track);
    event.note = voice.note;
    event.generator = generator;
    event.priority = x.machine.synth.generator(generator).priority;
    event.stage = x.machine.synth.generator(generator).stage;
    return event;
}

/// Samples are read on first use, so no build has seen this. One that is missing, the build has reported.
void warnOfDamage(const Execution& x, Event about, const Patch& patch) {
    const Status health = patch.sample ? patch.sample->health() : Done{};
    if (health) return;
    about.kind = Event::Kind::Warning;
    about.text = fmt::format("the sample '{}' cannot be read: {}",
                             patch.path.empty() ? patch.name : patch.path, health.error().message);
    x.observer.onEvent(about);
}

/// The player whose current note is on the generator, if it has not moved on to another.
Player* holderOf(Machine& machine, int generator) {
    Player* owner = machine.player(machine.voices[generator].owner);
    return owner != nullptr && owner->generator == generator ? owner : nullptr;
}

void forgetVoice(Execution& x, int generator, NoteEnd end, const synth::Priority& priority) {
    Event event = voiceEvent(x, Event::Kind::NoteEnded, generator);
    event.end = end;
    event.priority = priority;
    if (Player* holder = holderOf(x.machine, generator)) {
        holder->generator = -1;
        if (end == NoteEnd::Stolen) holder->silentUntil = x.now() + kSilentNoteTime;
    }
    const Voice ended = std::exchange(x.machine.voices[generator], {});
    x.observer.onEvent(event);
    event.address = ended.startedBy;
    warnOfDamage(x, std::move(event), *ended.patch);
}

void stopVoice(Execution& x, int generator, NoteEnd end) {
    const synth::Priority priority = x.machine.synth.generator(generator).priority;
    x.machine.synth.deallocGen(generator);
    forgetVoice(x, generator, end, priority);
}

void reportEnvelope(Execution& x, int generator) {
    Voice& voice = x.machine.voices[generator];
    const synth::Stage stage = x.machine.synth.generator(generator).stage;
    if (stage == synth::Stage::Free) return forgetVoice(x, generator, voice.releasedAs, {});
    if (std::exchange(voice.reportedStage, stage) != stage) {
        x.observer.onEvent(voiceEvent(x, Event::Kind::StageChanged, generator));
    }
    if (!voice.reportedZeroByte && !voice.isSample() && x.machine.synth.stoppedByZeroByte(generator)) {
        voice.reportedZeroByte = true;
        Event event = voiceEvent(x, Event::Kind::NoteSilenced, generator);
        event.silence = Silence::ZeroByte;
        x.observer.onEvent(event);
    }
}

void releaseVoice(Execution& x, int generator, NoteEnd end) {
    Voice& voice = x.machine.voices[generator];
    if (voice.isSample()) return stopVoice(x, generator, end);
    voice.releaseAt = kNever;
    if (voice.releasedAt != kNever) return;
    voice.releasedAt = x.now();
    voice.releasedAs = end;
    x.machine.synth.noteOff(generator, voice.semitone);
    reportEnvelope(x, generator);
}

double randomDetune(Execution& x, const Player& player) {
    constexpr double kWidest = 120;
    const double low = std::clamp<double>(x.get(player, Role::PitchRandMin), -kWidest, kWidest);
    const double high = std::clamp<double>(x.get(player, Role::PitchRandMax), -kWidest, kWidest);
    return low == 0 && high == 0 ? 1 : std::exp2((low + (high - low) * x.machine.random.unit()) / 12);
}

void soundVoice(Execution& x, Player& player, int generator, const NoteRequest& request,
                const SampleFormat& format) {
    Voice& voice = x.machine.voices[generator];
    if (voice.isSample()) {
        const bool looped = (request.looped || x.get(player, Role::IsLooped) != 0) && format.frames > 0;
        voice.playhead = {format, looped, x.now()};
        voice.detune = randomDetune(x, player);
        x.machine.synth.startStream(generator);
    } else {
        x.machine.synth.noteOn(generator, voice.semitone, knobsOf(x.machine, player).volume,
                               voice.patch->instrument);
        voice.sentKnobs = x.machine.synth.generator(generator).gcb;
    }
    voice.reportedStage = x.machine.synth.generator(generator).stage;
    followRegisters(x, player, generator);
}

/// Fills in the event's generator and victim, or why there is none.
void allocateAndSound(Execution& x, Player& player, const NoteRequest& request, Event& event) {
    const Patch& patch = *request.patch;
    SampleFormat format;
    if (!patch.instrument) {
        const Result<SampleFormat> opened =
            patch.sample ? patch.sample->format() : failure("the patch has no sample");
        if (!opened) {
            event.silence = Silence::MissingSample;
            return warnOfDamage(x, event, patch);
        }
        format = *opened;
    }
    const std::optional<synth::Allocation> allocation = x.machine.synth.allocGen(event.priority.asked);
    if (!allocation) {
        event.silence = Silence::Refused;
        return;
    }
    const int generator = allocation->generator;
    if (x.machine.voices[generator].note != 0) {
        event.victim = x.machine.voices[generator].note;
        forgetVoice(x, generator, NoteEnd::Stolen, allocation->stolenAt.value_or(synth::Priority{}));
    }
    const Micros releaseAt = request.duration > 0 ? x.now() + request.duration : kNever;
    x.machine.voices[generator] = {event.note,    player.id,      player.track, x.address,
                                   request.patch, event.semitone, x.now(),      releaseAt};
    player.generator = event.generator = generator;
    soundVoice(x, player, generator, request, format);
    event.priority.now = x.machine.synth.generator(generator).priority.now;
    event.stage = x.machine.voices[generator].reportedStage;
    event.silence = x.machine.silenceOf(generator);
    const bool fadesIn = isFading(x.machine, player) && x.get(player, Role::FadeDest) > 0;
    if (event.silence == Silence::ZeroVolume && fadesIn) event.silence = Silence::None;
}

void playChainedPatch(Execution& x, Player* player) {
    if (player == nullptr || player->chainedPatch == 0) return;
    write(x, *player, Role::Patch, static_cast<std::int32_t>(std::exchange(player->chainedPatch, 0)),
          Origin::Track);
    playSelectedPatch(x, *player, 0);
}

}  // namespace

void playNote(Execution& x, Player& player, const NoteRequest& request) {
    releaseNote(x, player);
    Event event = x.event(Event::Kind::NoteStarted, player);
    event.note = ++x.machine.lastNote;
    event.patch = request.patch;
    event.duration = std::max<Micros>(request.duration, 0);
    const bool streamed = x.get(player, Role::IsStreamed) != 0 && request.patch && !request.patch->instrument;
    event.priority.asked = static_cast<std::uint8_t>(
        streamed ? synth::kLockedPriority
                 : std::clamp(x.get(player, Role::Priority), 0, synth::kLockedPriority));
    if (request.patch) {
        const int key =
            std::clamp<int>(request.semitone.value_or(knobsOf(x.machine, player).semitone), 0, 127);
        event.semitone = request.patch->instrument ? key : request.patch->semitone.value_or(-1);
        allocateAndSound(x, player, request, event);
    } else {
        event.silence = Silence::NothingToRepeat;
    }
    player.silentUntil = event.generator < 0 ? x.now() + std::max(kSilentNoteTime, event.duration) : 0;
    x.observer.onEvent(event);
    if (event.generator >= 0) reportEnvelope(x, event.generator);
}

void playSelectedPatch(Execution& x, Player& player, Micros duration, bool looped) {
    const auto id = static_cast<Id>(x.get(player, Role::Patch));
    if (const auto found = x.program().patches.find(id); found != x.program().patches.end()) {
        playNote(x, player, {found->second, duration, looped});
    } else {
        failPlayer(x, x.actor != nullptr ? *x.actor : player,
                   id == 0 ? "missing patch: none is selected"
                           : fmt::format("missing patch: there is no patch {}", id));
    }
}

void releaseNote(Execution& x, Player& player) {
    player.silentUntil = 0;
    if (player.generator >= 0) releaseVoice(x, player.generator, NoteEnd::Cut);
}

void cutNotesOf(Execution& x, Player& player) {
    player.chainedPatch = 0;
    for (int generator = 0; generator < synth::kGeneratorCount; ++generator) {
        if (x.machine.voices[generator].owner == player.id) stopVoice(x, generator, NoteEnd::Cut);
    }
}

void updateVoices(Execution& x) {
    for (int generator = 0; generator < synth::kGeneratorCount; ++generator) {
        const Voice& voice = x.machine.voices[generator];
        if (voice.note == 0) continue;
        if (x.now() >= voice.endsAt) {
            Player* holder = holderOf(x.machine, generator);
            stopVoice(x, generator, NoteEnd::RanOut);
            playChainedPatch(x, holder);
        } else if (x.now() >= voice.releaseAt && x.machine.silenceOf(generator) != Silence::Paused) {
            releaseVoice(x, generator, NoteEnd::RanOut);
        } else {
            reportEnvelope(x, generator);
        }
    }
}

Micros nextVoiceChange(const Machine& machine) {
    Micros next = kNever;
    for (int generator = 0; generator < synth::kGeneratorCount; ++generator) {
        const Voice& voice = machine.voices[generator];
        next = std::min(next, voice.endsAt);
        if (voice.releaseAt < next && machine.silenceOf(generator) != Silence::Paused) next = voice.releaseAt;
    }
    if (const std::optional<int> frames = machine.synth.framesUntilUpdate()) {
        next = std::min(next, timeOfChipFrames(chipFramesBy(machine.now.time) + *frames));
    }
    return next;
}

}  // namespace trackside::vm
