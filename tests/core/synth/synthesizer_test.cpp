#include "core/synth/synthesizer.h"

#include <gmock/gmock.h>

#include "core/base/random.h"
#include "core/synth/envelope_outline.h"
#include "core/synth/instrument.h"
#include "tests/core/synth/rig.h"

namespace trackside::synth {
namespace {

using testing::ElementsAre;

/// Attack, decay, sustain at 100, and a release of half a second.
Instrument exampleInstrument(Profile profile = Profile::Spec1986) {
    Instrument instrument;
    instrument.profile = profile;
    instrument.envelope = {{{{127, 0x0A00}, {100, 0x0080}, {100, 0}, {0, 0x0200}}}, 3};
    instrument.priorityIncrement = 32;
    instrument.waves = {{{Wave{}}, {Wave{}}}};
    return instrument;
}

std::shared_ptr<const Setup> tool25Setup() {
    return std::make_shared<const Setup>(Setup{Profile::Tool25, 60});
}

void fillGenerators(Rig& rig, int priority) {
    for (int g = 0; g < rig.synth.usableGenerators(); ++g) rig.play(exampleInstrument(), 60, priority);
}

TEST(Envelope, StepsAsInTheWorkedExample) {
    Rig rig;
    const Generator& note = rig.synth.generator(rig.play(exampleInstrument(), 60));
    const auto levelAfter = [&](int updates) {
        rig.runUpdates(updates);
        return note.level / 256.0;
    };
    EXPECT_EQ(levelAfter(0), 10);
    EXPECT_EQ(levelAfter(11), 120);
    EXPECT_EQ(note.stage, Stage::Attack);
    EXPECT_EQ(levelAfter(1), 127);
    EXPECT_EQ(levelAfter(54), 100);
    EXPECT_EQ(note.stage, Stage::Decay);
    EXPECT_EQ(note.priority.now, 64);
    EXPECT_EQ(levelAfter(1), 100);
    EXPECT_EQ(note.stage, Stage::Sustain);
    EXPECT_EQ(note.priority.now, 32);

    rig.synth.noteOff(0, 60);
    EXPECT_EQ(note.priority, (Priority{16, 64, 32, 0, true}));
    EXPECT_EQ(levelAfter(1), 100);
    EXPECT_EQ(levelAfter(1), 98);
    EXPECT_EQ(levelAfter(48), 2);
    rig.runUpdates(1);
    EXPECT_EQ(note.stage, Stage::Free);
    EXPECT_EQ(note.priority.now, 0);
    EXPECT_TRUE(rig.oscillator(0).halted() && rig.oscillator(1).halted());
}

TEST(Envelope, OutlineCountsTheUpdatesThatANoteTakes) {
    Random random(5);
    for (int round = 0; round < 100; ++round) {
        Instrument instrument = exampleInstrument();
        for (int i = 0; i < 2; ++i) {
            instrument.envelope.segments[i] = {static_cast<std::uint8_t>(1 + random.below(127)),
                                               static_cast<std::uint16_t>(128 + 128 * random.below(20))};
        }
        Rig rig;
        const Generator& note = rig.synth.generator(rig.play(instrument, 60));
        int updates = 1;
        for (; note.stage != Stage::Sustain; ++updates) rig.runUpdates(1);
        const std::vector<Leg> legs = outlineOf(instrument.envelope);
        ASSERT_EQ(legs[0].updates + legs[1].updates, updates);
    }
}

TEST(Envelope, WithoutSustainReleasesItselfOnce) {
    Instrument instrument = exampleInstrument();
    instrument.envelope = {{{{127, 0x7F00}, {60, 0x2000}, {0, 0x0100}}}, 1};
    Rig rig;
    const Generator& note = rig.synth.generator(rig.play(instrument, 60));
    rig.runUpdates(20);
    const int level = note.level;
    rig.synth.noteOff(0, 60);
    rig.runUpdates(2);
    EXPECT_EQ(note.level, level - 0x200);
    EXPECT_EQ(note.priority.now, 32);
}

TEST(NoteSynthesizer, IgnoresNoteOffForAnotherSemitone) {
    Rig rig;
    rig.play(exampleInstrument(), 60);
    rig.synth.noteOff(0, 61);
    EXPECT_EQ(rig.synth.generator(0).stage, Stage::Attack);
}

TEST(NoteSynthesizer, SetsUpTheControlBlock) {
    Instrument instrument = exampleInstrument();
    instrument.vibratoDepth = 9;
    instrument.waves[0][0].mode = doc::kInterruptBit;
    Rig rig;
    rig.synth.allocGen(1);
    EXPECT_EQ(rig.synth.generator(rig.play(instrument, 69, 64, 96)).gcb, (Gcb{2, 1, 69, 96, 64, 9}));
    EXPECT_FALSE(rig.oscillator(2).interruptEnabled());
}

TEST(NoteSynthesizer, KnobsWorkDuringSustainButTool25IgnoresVolumeThere) {
    Rig rig;
    rig.play(exampleInstrument(), 69);
    rig.play(exampleInstrument(Profile::Tool25), 69);
    rig.runUpdates(70);
    const int shippedVolume = rig.oscillator(2).volume;
    for (const int g : {0, 1}) {
        rig.synth.setKnob(g, Knob::Volume, 96);
        rig.synth.setKnob(g, Knob::PitchBend, 127);
    }
    rig.runUpdates(1);
    EXPECT_EQ(rig.oscillator(0).volume, 151);
    EXPECT_EQ(rig.oscillator(2).volume, shippedVolume);
    EXPECT_EQ(rig.oscillator(0).frequency, 1231);
    EXPECT_EQ(rig.oscillator(2).frequency, 1231);
}

TEST(NoteSynthesizer, Tool25VibratoFollowsTheTraceOfARealProgram) {
    Instrument instrument = exampleInstrument(Profile::Tool25);
    instrument.vibratoDepth = 66;
    instrument.vibratoSpeed = 25;
    instrument.waves[0][0].relPitch = -1009;
    Rig rig(tool25Setup());
    const Generator& note = rig.synth.generator(rig.play(instrument, 79));
    std::vector<int> offsets;
    std::vector<int> frequencies;
    for (const int updates : {0, 1, 2, 2, 2, 2}) {
        rig.runUpdates(updates);
        offsets.push_back(note.vibrato);
        frequencies.push_back(rig.oscillator(0).frequency);
    }
    EXPECT_THAT(offsets, ElementsAre(12, 26, 28, 14, 0, -14));
    frequencies.resize(4);
    EXPECT_THAT(frequencies, ElementsAre(1562, 1567, 1568, 1563));
}

TEST(NoteSynthesizer, Tool25CarriesFromAIntoB) {
    Instrument instrument = exampleInstrument(Profile::Tool25);
    instrument.waves[0][0].relPitch = instrument.waves[1][0].relPitch = -1;
    Rig rig;
    rig.play(instrument, 120);
    EXPECT_LT(rig.oscillator(0).frequency, rig.oscillator(1).frequency);
}

TEST(NoteSynthesizer, AllNotesOffSparesStreams) {
    Rig rig;
    rig.play(exampleInstrument(), 60);
    rig.synth.startStream(rig.synth.allocGen(kLockedPriority)->generator);
    rig.synth.allNotesOff();
    EXPECT_EQ(rig.synth.generator(0).stage, Stage::Free);
    EXPECT_EQ(rig.synth.generator(1).stage, Stage::Streaming);
    rig.synth.shutDown();
    EXPECT_TRUE(rig.oscillator(2).halted() && rig.oscillator(kTimerOscillator).halted());
    EXPECT_FALSE(rig.synth.allocGen(64));
}

TEST(NoteSynthesizer, StreamsBytesThroughItsRings) {
    Rig rig;
    rig.synth.startStream(3);
    rig.synth.setStreamVolume(3, 2, 1);
    doc::ChipOutput output;
    for (int round = 0; round < 5; ++round) {
        Bytes left(100);
        for (int i = 0; i < 100; ++i) left[i] = 1 + round + i;
        const Bytes right(left.rbegin(), left.rend());
        rig.synth.feedStream(3, left, right);
        rig.synth.run(100, output);
        for (int i = 0; i < 100; ++i) {
            ASSERT_EQ(output.rows[6][i], 2 * (left[i] - 128));
            ASSERT_EQ(output.rows[7][i], right[i] - 128);
        }
    }
    EXPECT_EQ(rig.oscillator(6).channel(), 1);
}

TEST(NoteSynthesizer, ReportsALoopThatAZeroByteStopped) {
    Rig rig;
    rig.play(exampleInstrument(), 60);
    rig.listen(0.02);
    EXPECT_FALSE(rig.synth.stoppedByZeroByte(0));
    rig.synth.writeRam(100, Bytes(8, 0));
    rig.listen(0.02);
    EXPECT_TRUE(rig.synth.stoppedByZeroByte(0));
}

TEST(Timer, InterruptsOnlyWhileANoteSounds) {
    Rig rig;
    EXPECT_FALSE(rig.synth.framesUntilUpdate());
    EXPECT_FALSE(rig.oscillator(kTimerOscillator).halted());
    rig.play(exampleInstrument(), 60);
    EXPECT_TRUE(rig.oscillator(kTimerOscillator).interruptEnabled());
    EXPECT_EQ(rig.synth.framesUntilUpdate(), 264);
    rig.synth.setUpdateRate(200);
    EXPECT_EQ(rig.synth.framesUntilUpdate(), 132);
    rig.synth.deallocGen(0);
    EXPECT_FALSE(rig.oscillator(kTimerOscillator).interruptEnabled());
}

TEST(Timer, GivesTheSameNotesHoweverTimeIsCutOrSkipped) {
    Instrument instrument = exampleInstrument();
    instrument.vibratoDepth = instrument.vibratoSpeed = 20;
    Rig whole;
    whole.play(instrument, 60);
    Rig cut = whole;
    Rig skipped = whole;
    const std::size_t frames = whole.listen(0.5).size();
    doc::ChipOutput output;
    for (std::size_t i = 0; i < frames; ++i) cut.synth.run(1, output);
    skipped.synth.skip(static_cast<std::int64_t>(frames));
    EXPECT_TRUE(cut.synth == whole.synth);
    EXPECT_EQ(skipped.synth.generator(0), whole.synth.generator(0));
    EXPECT_EQ(skipped.synth.framesUntilUpdate(), whole.synth.framesUntilUpdate());
}

TEST(AllocGen, TakesTheFirstFreeGeneratorThenTheFirstOfTheLowest) {
    Rig rig;
    fillGenerators(rig, 64);
    rig.synth.deallocGen(7);
    EXPECT_FALSE(rig.synth.allocGen(70)->stolenAt);
    EXPECT_FALSE(rig.synth.allocGen(63));
    rig.synth.noteOff(9, 60);
    rig.synth.noteOff(4, 60);
    EXPECT_EQ(rig.synth.nextVictim(), 4);
    const Allocation stolen = rig.synth.allocGen(32).value();
    EXPECT_EQ(stolen.generator, 4);
    EXPECT_EQ(stolen.stolenAt, (Priority{32, 64, 0, 0, true}));
    EXPECT_TRUE(rig.oscillator(8).halted());
}

TEST(AllocGen, NeverStealsOrLowersALockedGenerator) {
    Rig rig;
    fillGenerators(rig, kLockedPriority);
    rig.runUpdates(70);
    rig.synth.noteOff(0, 60);
    EXPECT_FALSE(rig.synth.nextVictim());
    EXPECT_FALSE(rig.synth.allocGen(kLockedPriority));
}

TEST(AllocGen, KeepsASoundingNoteAboveZero) {
    Rig rig;
    rig.play(exampleInstrument(), 60, 5);
    rig.runUpdates(70);
    rig.synth.noteOff(0, 60);
    EXPECT_EQ(rig.synth.generator(0).priority, (Priority{1, 5, 4, 0, true}));
}

TEST(AllocGen, Tool25AgesWhatItPassesAndStealsOnlyFromBelow) {
    Rig rig(tool25Setup());
    ASSERT_EQ(rig.synth.usableGenerators(), 14);
    fillGenerators(rig, 64);
    EXPECT_EQ(rig.synth.generator(0).priority, (Priority{51, 64, 0, 13}));
    EXPECT_FALSE(rig.synth.allocGen(50));
    EXPECT_EQ(rig.synth.allocGen(50)->stolenAt->now, 49);
}

TEST(AllocGen, StaysWithinTheUsableGenerators) {
    Rig rig;
    fillGenerators(rig, 64);
    rig.synth.setUsableGenerators(2);
    EXPECT_EQ(rig.synth.generator(2).stage, Stage::Free);
    EXPECT_TRUE(rig.synth.allocGen(64)->stolenAt);
}

}  // namespace
}  // namespace trackside::synth
