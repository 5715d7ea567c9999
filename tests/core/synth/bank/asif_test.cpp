#include "core/synth/bank/asif.h"

#include <gmock/gmock.h>

#include "core/base/random.h"
#include "core/project/open.h"
#include "tests/core/synth/rig.h"
#include "tests/support/asif_file.h"
#include "tests/support/places.h"
#include "tests/support/sounds.h"

namespace trackside::synth {
namespace {

using test::asifFile;

TEST(Asif, ReadsAnInstrumentWithOrWithoutPadding) {
    for (const bool padded : {true, false}) {
        const Result<AsifInstrument> asif = readAsif(asifFile(0x0400, padded), "a.asif");
        ASSERT_TRUE(asif) << asif.error().message;
        EXPECT_EQ(asif->instrument.envelope.segments[0], (Segment{127, 0x0400}));
        EXPECT_EQ(asif->instrument.envelope.releaseSegment, 2);
        EXPECT_EQ(asif->instrument.priorityIncrement, 20);
        EXPECT_EQ(asif->instrument.waves[1], std::vector<Wave>{Wave{}});
        EXPECT_EQ(asif->table.bytes.size(), 256U);
    }
}

TEST(Asif, ReplacesAnEnvelopeThatNeverRises) {
    EXPECT_EQ(readAsif(asifFile(0), "")->instrument.envelope.segments[0], (Segment{127, 0x7F00}));
}

TEST(Asif, PlaysByTool25AtItsOwnSpeedInAnyBank) {
    const test::TempFolder folder;
    folder.write("a.asif", asText(asifFile(0x0400)));
    const LoadedBank bank("[Instruments]\n2=organ\n[Instrument A]\nid=1\nasif=a.asif\nbend_range=1\n",
                          folder.path());
    ASSERT_EQ(bank.messages(), "");
    const Instrument& instrument = bank.instrument(1);
    EXPECT_EQ(instrument.profile, Profile::Tool25);
    EXPECT_NEAR(instrument.envelope.segments[0].increment, 0x0800, 10);
    EXPECT_EQ(instrument.vibratoSpeed, 50);
    EXPECT_EQ(instrument.pitchBendRange, 1);
    EXPECT_EQ(instrument.priorityIncrement, 20);

    Rig rig(bank.program.synthSetup);
    rig.play(instrument, 69);
    rig.listen(0.2);
    const std::vector<double> sound = rig.listen(0.2);
    EXPECT_NEAR(centsOff(sound, 441), 0, 1);
    EXPECT_NEAR(test::rmsOf(sound), 1, 0.02);
}

TEST(Asif, OpensAsAProgramThatPlaysIt) {
    const test::TempFolder folder;
    const Opened opened = openProgram(folder.write("8 bit, [loud]", asText(asifFile(0x0400))));
    ASSERT_TRUE(opened.program && opened.diagnostics.empty());
    EXPECT_EQ(opened.program->patch(opened.program->autoStart)->instrument->profile, Profile::Tool25);
    EXPECT_EQ(opened.program->synthSetup->instruments.size(), 1U);
    EXPECT_FALSE(openProgram(folder.write("cut.asif", "FORM")).program);
}

TEST(Asif, SaysWhereAFileIsCutShortAndSurvivesDamage) {
    const Bytes whole = asifFile(0x0400, false);
    for (std::size_t size = 0; size < whole.size(); ++size) {
        const Result<AsifInstrument> asif = readAsif(ByteView(whole).first(size), "a.asif");
        ASSERT_FALSE(asif) << size;
        EXPECT_LE(asif.error().place.offset.value(), size);
    }
    Random random(3);
    for (int round = 0; round < 500; ++round) {
        Bytes damaged = whole;
        for (int i = 0; i < 8; ++i) damaged[random.below(damaged.size())] = random.below(256);
        const Result<AsifInstrument> asif = readAsif(damaged, "");
        EXPECT_TRUE(!asif || asif->table.bytes.size() <= doc::kRamSize);
    }
}

}  // namespace
}  // namespace trackside::synth
