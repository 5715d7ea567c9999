#include "core/synth/note.h"

#include <algorithm>

#include "core/synth/formulas.h"

namespace trackside::synth {
namespace {

int targetOf(const Segment& segment) {
    return std::min<int>(segment.breakpoint, kMaxValue) * 256;
}

// A sounding note keeps a priority of at least 1, as 0 means free, and a locked one stays locked.

void lowerAtSustain(Priority& priority, int increment) {
    if (priority.now == kLockedPriority || priority.halvedAtRelease) return;
    priority.lostAtSustain = std::min(increment, priority.now - 1);
    priority.now -= priority.lostAtSustain;
}

void halveAtRelease(Priority& priority) {
    if (priority.now == kLockedPriority || priority.halvedAtRelease) return;
    priority.now = std::max(1, priority.now / 2);
    priority.halvedAtRelease = true;
}

/// Past the last segment the level holds.
Segment currentSegment(const Generator& generator) {
    if (generator.segment >= kSegmentCount) return {};
    return generator.instrument->envelope.segments[generator.segment];
}

void enterSegment(Generator& generator, int index) {
    generator.segment = index;
    const Segment segment = currentSegment(generator);
    generator.falling = targetOf(segment) < generator.level;
    if (generator.keyUp) return;

    if (segment.increment == 0) {
        if (!generator.reachedSustain)
            lowerAtSustain(generator.priority, generator.instrument->priorityIncrement);
        generator.reachedSustain = true;
        generator.stage = Stage::Sustain;
    } else if (index > 0 && index == generator.instrument->envelope.releaseSegment) {
        halveAtRelease(generator.priority);
        generator.stage = Stage::Release;
    } else if (generator.stage == Stage::Attack && generator.falling) {
        generator.stage = Stage::Decay;
    }
}

/// An envelope with no sustain reaches its release by itself, and NoteOff must not send it back.
bool releasesByItself(const Generator& generator) {
    if (generator.stage != Stage::Release) return false;
    const auto& segments = generator.instrument->envelope.segments;
    for (int i = generator.segment; i < kSegmentCount && segments[i].increment != 0; ++i) {
        if (segments[i].breakpoint == 0) return true;
    }
    return false;
}

}  // namespace

void beginNote(Generator& generator) {
    generator.stage = Stage::Attack;
    enterSegment(generator, 0);
}

void releaseNote(Generator& generator) {
    if (generator.keyUp) return;
    generator.releaseDue = !releasesByItself(generator);
    generator.keyUp = true;
    generator.stage = Stage::Release;
    halveAtRelease(generator.priority);
}

EnvelopeStep stepEnvelope(Generator& generator) {
    if (generator.releaseDue) {
        generator.releaseDue = false;
        enterSegment(generator, generator.instrument->envelope.releaseSegment);
        return generator.level == 0 ? EnvelopeStep::Ended : EnvelopeStep::Moved;
    }
    const Segment segment = currentSegment(generator);
    if (segment.increment == 0) return EnvelopeStep::Held;

    const int target = targetOf(segment);
    generator.level += generator.falling ? -segment.increment : segment.increment;
    if (generator.falling ? generator.level < target : generator.level >= target) {
        generator.level = target;
        enterSegment(generator, generator.segment + 1);
    }
    return generator.level == 0 ? EnvelopeStep::Ended : EnvelopeStep::Moved;
}

void stepVibrato(Generator& generator) {
    const Instrument& instrument = *generator.instrument;
    if (instrument.vibratoSpeed == 0) return;
    const int phase = generator.vibratoPhase + instrument.vibratoSpeed;
    generator.vibratoPhase = static_cast<std::uint8_t>(phase);
    generator.vibrato = static_cast<std::int16_t>(
        vibratoOffset(instrument.profile, generator.vibratoPhase, phase > 255, generator.gcb.vibratoDepth));
}

std::array<int, 2> pitchesOf(const Generator& generator) {
    const Instrument& instrument = *generator.instrument;
    const int key = generator.gcb.semitone * kPitchPerSemitone;
    const int pitch =
        key + bendOffset(generator.gcb.pitchBend, instrument.pitchBendRange) + generator.vibrato;
    // Tool 25 leaves the carry of A's sum set when it adds up B's.
    const bool carry = instrument.profile == Profile::Tool25 &&
                       key + static_cast<std::uint16_t>(generator.relPitch[0]) > 0xFFFF;
    return {pitch + generator.relPitch[0], pitch + generator.relPitch[1] + (carry ? 1 : 0)};
}

}  // namespace trackside::synth
