#include <algorithm>

#include "core/synth/formulas.h"
#include "core/synth/note.h"
#include "core/synth/setup.h"
#include "core/synth/synthesizer.h"

// The passing of time: the update timer, and what an update does.
namespace trackside::synth {

double trueUpdateRate(const Setup& setup) {
    return timerHertz(timerFrequency(setup.profile, setup.updateRate));
}

bool Synthesizer::anyInstrumentSounds() const {
    return std::any_of(generators_.begin(), generators_.end(),
                       [](const Generator& generator) { return generator.instrument != nullptr; });
}

std::optional<int> Synthesizer::framesUntilUpdate() const {
    if (!anyInstrumentSounds()) return std::nullopt;
    return (kTimerPeriod - timerPhase_ + timerFrequency_ - 1) / timerFrequency_;
}

void Synthesizer::run(int frames, doc::ChipOutput& output) {
    chip_.run(frames, output);
    skip(frames);
}

void Synthesizer::skip(std::int64_t frames) {
    while (frames > 0) {
        const std::optional<int> due = framesUntilUpdate();
        const std::int64_t stretch = due ? std::min<std::int64_t>(frames, *due) : frames;
        timerPhase_ =
            static_cast<int>((timerPhase_ + stretch % kTimerPeriod * timerFrequency_) % kTimerPeriod);
        frames -= stretch;
        if (due == stretch) updateAll();
    }
    chip_.setAccumulator(kTimerOscillator, timerPhase_);
}

/// The timer's interrupt is on only while a note needs it.
void Synthesizer::showTimer() {
    const std::uint8_t interrupt = anyInstrumentSounds() ? doc::kInterruptBit : 0;
    setFrequency(kTimerOscillator, timerFrequency_);
    chip_.write(doc::kControl + kTimerOscillator,
                doc::controlByte(doc::Mode::FreeRun, !started_) | interrupt);
}

void Synthesizer::updateAll() {
    chip_.read(doc::kInterrupt);
    for (int g = 0; g < kGeneratorCount; ++g) {
        Generator& note = generators_[g];
        if (!note.instrument) continue;
        if (!note.vibratoRests) stepVibrato(note);
        note.vibratoRests = note.instrument->profile == Profile::Tool25 && !note.vibratoRests;
        update(g);
    }
}

void Synthesizer::update(int generator) {
    Generator& note = generators_[generator];
    const EnvelopeStep step = stepEnvelope(note);
    if (step == EnvelopeStep::Ended) {
        deallocGen(generator);
        return;
    }
    // Tool 25 does not look at the volume knob while the envelope holds.
    if (step == EnvelopeStep::Moved || note.instrument->profile == Profile::Spec1986) {
        const int volume = oscillatorVolume(note.instrument->profile, note.level >> 8, note.gcb.volume);
        chip_.write(doc::kVolume + 2 * generator, volume);
        chip_.write(doc::kVolume + 2 * generator + 1, volume);
    }
    writePitch(generator);
}

void Synthesizer::writePitch(int generator) {
    const std::array<int, 2> pitches = pitchesOf(generators_[generator]);
    for (int side = 0; side < 2; ++side) setFrequency(2 * generator + side, frequencyOf(pitches[side]));
}

}  // namespace trackside::synth
