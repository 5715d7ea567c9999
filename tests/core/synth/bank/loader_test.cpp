#include "core/synth/bank/loader.h"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include "core/base/pitch.h"
#include "core/sample/audio_writer.h"
#include "core/sample/sample_file.h"
#include "core/synth/envelope_outline.h"
#include "tests/core/synth/rig.h"
#include "tests/support/places.h"
#include "tests/support/sounds.h"

namespace trackside::synth {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

LoadedBank oneInstrument(const std::string& fields, const std::string& folder = "") {
    return LoadedBank("[Instrument Solo]\nid = 1\n" + fields + '\n', folder);
}

std::vector<double> soundOf(const LoadedBank& bank, int key, double from, double seconds, Id id = 1) {
    Rig rig(bank.program.synthSetup);
    rig.play(bank.instrument(id), key);
    rig.listen(from);
    return rig.listen(seconds);
}

void writeTone(const std::string& path, double hertz, double seconds, int rate = 44100) {
    std::vector<float> frames = test::sine(hertz, rate, static_cast<std::size_t>(seconds * rate));
    ASSERT_TRUE(writeSample(*sampleFromFrames(rate, 1, std::move(frames)), path));
}

TEST(InstrumentText, OverridesABuiltInInstrumentWhereverItStands) {
    const LoadedBank bank(
        "[instrument MELODY]\nVibrato_Depth = 30\n[Instruments]\n0x20 = Melody, Flute\n33=flute\n");
    ASSERT_EQ(bank.messages(), "");
    EXPECT_EQ(bank.instrument(0x20).vibratoDepth, 30);
    EXPECT_EQ(bank.instrument(0x20).envelope, bank.instrument(33).envelope);
    EXPECT_EQ(bank.instrument(0x20).waves, bank.instrument(33).waves);
    EXPECT_THAT(bank.program.synthSetup->regions[0].owners, ElementsAre("MELODY", "flute"));
}

TEST(InstrumentText, GivesIncrementsExactlyAndTimesAtAnyUpdateRate) {
    const Envelope exact =
        oneInstrument("wave=sine\nenvelope = 127 by 10, 100 by 0.5, sustain\nrelease = 0 by 2")
            .instrument(1)
            .envelope;
    EXPECT_THAT(std::span(exact.segments).first(4),
                ElementsAre(Segment{127, 0x0A00}, Segment{100, 0x0080}, Segment{100, 0}, Segment{0, 0x0200}));
    EXPECT_EQ(exact.releaseSegment, 3);

    const LoadedBank timed = oneInstrument(
        "wave=sine\nenvelope = 120 50ms, 60 0.1 s, sustain\nrelease = 0 200 ms\n"
        "[Synthesizer]\nupdate_rate = 200 Hz");
    std::vector<int> updates;
    for (const Leg& leg : outlineOf(timed.instrument(1).envelope)) updates.push_back(leg.updates);
    EXPECT_THAT(updates, ElementsAre(10, 20, 0, 40));
}

TEST(InstrumentText, TunesEveryShapeOverTheWholeKeyboard) {
    for (const char* shape :
         {"sine", "triangle", "saw", "square", "pulse 25", "harmonics 3 1", "bytes 200 200 56 56"}) {
        const LoadedBank bank = oneInstrument(fmt::format("wave = {}", shape));
        for (const int key : {21, 69, 107, 127}) {
            EXPECT_NEAR(centsOff(soundOf(bank, key, 0.02, key < 60 ? 0.5 : 0.05), hertzOfSemitone(key)), 0, 2)
                << shape << ' ' << key;
        }
    }
}

TEST(InstrumentText, SplitsKeysAtTheSamePlaceInBothProfiles) {
    for (const char* profile : {"1986", "tool25"}) {
        const LoadedBank bank =
            oneInstrument(fmt::format("profile={}\nwave = sine, up_to D4\nwave = sine, level 0", profile));
        EXPECT_GT(test::rmsOf(soundOf(bank, 62, 0.02, 0.02)), 0.6) << profile;
        EXPECT_EQ(test::rmsOf(soundOf(bank, 63, 0.02, 0.02)), 0) << profile;
    }
}

TEST(InstrumentText, PlaysAFileOnceAtItsRootPitch) {
    const test::TempFolder folder;
    writeTone(folder.path("a b.wav"), 440, 0.3);
    const LoadedBank bank = oneInstrument("wave = file \"a b.wav\", root A4", folder.path());
    ASSERT_EQ(bank.messages(), "");
    EXPECT_NEAR(centsOff(soundOf(bank, 69, 0.02, 0.2), 440), 0, 1);
    EXPECT_NEAR(centsOff(soundOf(bank, 45, 0.02, 0.3), 110), 0, 1);
    EXPECT_GT(test::rmsOf(soundOf(bank, 69, 0.28, 0.01)), 0.6);
    EXPECT_EQ(test::rmsOf(soundOf(bank, 69, 0.31, 0.1)), 0);
}

TEST(InstrumentText, PlaysAnAttackAndThenItsLoopInTune) {
    const test::TempFolder folder;
    writeTone(folder.path("a.wav"), 441, 0.3);
    const LoadedBank bank = oneInstrument("wave = file a.wav, root A4, loop 4000 4700", folder.path());
    Rig rig(bank.program.synthSetup);
    rig.play(bank.instrument(1), 69);
    EXPECT_TRUE(!rig.oscillator(0).halted() && rig.oscillator(1).halted());
    rig.listen(0.5);
    EXPECT_TRUE(rig.oscillator(0).halted() && !rig.oscillator(1).halted());
    EXPECT_NEAR(centsOff(rig.listen(0.2), 441), 0, 1);
    EXPECT_FALSE(rig.synth.stoppedByZeroByte(0));
}

TEST(InstrumentText, WarnsOnceOfAMissingFileAndPlaysTheRest) {
    const LoadedBank bank = oneInstrument("wave = file gone.wav, up_to B3\nwave = sine");
    ASSERT_EQ(bank.diagnostics.size(), 1U);
    EXPECT_THAT(bank.messages(), HasSubstr("bank.ini:3:8: warning: "));
    EXPECT_GT(test::rmsOf(soundOf(bank, 60, 0.02, 0.02)), 0.6);
}

TEST(InstrumentText, SaysWhichWavesDoNotFitAndByHowMuch) {
    const test::TempFolder folder;
    for (const int tenths : {10, 11, 20})
        writeTone(folder.path(fmt::format("{}.wav", tenths)), 440 + tenths, tenths / 10.0, 25000);
    EXPECT_THAT(
        oneInstrument("wave = file 20.wav", folder.path()).messages(),
        HasSubstr("20.wav takes 50000 bytes at 25000 Hz, 17232 more than the 32768 of the largest table; "
                  "shorten it, or add ', rate 16384'"));
    EXPECT_EQ(oneInstrument("wave = file 20.wav, rate 16384", folder.path()).messages(), "");

    const std::string second = "\n[Instrument Second]\nid=2\nwave = file 11.wav";
    const LoadedBank full = oneInstrument("wave = file 20.wav, rate 16384" + second, folder.path());
    EXPECT_EQ(full.messages(),
              "bank.ini:4:2: error: instrument 'Second' does not fit in wave RAM: its waves need 27648 "
              "bytes and 24832 of 57600 are free, 2816 too few; its largest is 11.wav (27648 bytes)\n");
    EXPECT_TRUE(full.program.patch(1));
    EXPECT_THAT(oneInstrument("wave = file 10.wav" + second, folder.path()).messages(),
                HasSubstr("10.wav needs 25088 bytes that start on a multiple of 32768, and the best such gap "
                          "is 256 bytes too short"));
}

TEST(InstrumentText, NamesThePlaceAndCauseOfEachMistake) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"like = flte", "3:8: error: unknown built-in instrument 'flte'; did you mean 'flute'?"},
        {"wave = sqare", "3:8: error: unknown wave 'sqare'; did you mean 'square'?"},
        {"wave = saw, root C4", "3:13: error: 'root' is only for a wave from a file"},
        {"wave = saw, up_to H4", "3:19: error: expected a key"},
        {"wave = saw\nwave = sine", "4:8: error: this wave is never played"},
        {"wave = bytes 1 0 255", "3:8: warning: a zero byte stops"},
        {"wave=saw\nattack=saw\nwave_b=saw", "5:8: error: there is no oscillator left"},
        {"vibrato_rate = 5,5", "decimal comma"},
        {"envelope = 127 0,5s", "decimal comma"},
        {"envelop = 127 1ms", "did you mean 'envelope'?"},
        {"envelope = 128 1ms", "3:12: error: a level must be a whole number from 0 to 127"},
        {"envelope = 127 1ms, sustain, 0 1s", "3:30: error: nothing follows 'sustain'"},
        {"envelope = sustain", "its first step must rise"},
        {"release = 20 1ms", "a release must end at level 0"},
        {"wave=saw\nenvelope = 1 1s, 2 1s, 3 1s, 4 1s, 5 1s, 6 1s, 7 1s, sustain", "have 9 steps together"},
        {"", "1:2: error: instrument 'Solo' needs a 'wave'"},
        {"wave=saw\n[Instrument Other]\nwave=saw", "4:2: error: instrument 'Other' needs an ID"},
        {"wave=saw\n[Instruments]\n1=organ", "instrument 'organ' has the ID of patch 'Solo'"},
        {"[Synthesizer]\nupdate_rate=0", "the update rate must be a number from 10 to 1000 Hz"},
    };
    for (const auto& [fields, message] : cases)
        EXPECT_THAT(oneInstrument(fields).messages(), HasSubstr(message)) << fields;
}

TEST(InstrumentText, IsTakenUpToEachLimitAndRefusedPastIt) {
    const auto expectLimit = [](int limit, const std::string& head, const char* pattern,
                                const char* refusal) {
        std::string text = head;
        for (int i = 1; i <= limit; ++i) text += fmt::format(fmt::runtime(pattern), i);
        EXPECT_EQ(LoadedBank(text).messages(), "");
        EXPECT_THAT(LoadedBank(text + fmt::format(fmt::runtime(pattern), limit + 1)).messages(),
                    HasSubstr(refusal));
    };
    const std::string solo = "[Instrument Solo]\nid=1\n";
    expectLimit(128, "[Instruments]\n", "{0}=i{0},wind\n",
                "bank.ini:130:5: error: a bank has at most 128 instruments");
    expectLimit(16, solo, "wave=sine, up_to {}\n", "bank.ini:19:1: error: a list has at most 16 waves");
    expectLimit(64, solo + "wave=harmonics", " {}", "bank.ini:3:6: error: 'harmonics' takes 1 to 64 numbers");
    expectLimit(19'999, "[Synthesizer]\n", "profile=1986\n",
                "bank.ini:20001:1: error: a bank has at most 20000 lines");
}

TEST(InstrumentText, LinksSeveralBanksIntoOneWaveRam) {
    LoadedBank first = oneInstrument("wave = sine, level 50");
    const LoadedBank second("[Instrument Other]\nid=2\nwave = sine\n");
    first.program.patches.insert(second.program.patches.begin(), second.program.patches.end());
    linkInstruments(first.program, std::vector{first.program.synthSetup, second.program.synthSetup},
                    first.diagnostics);
    EXPECT_NEAR(test::rmsOf(soundOf(first, 60, 0.02, 0.1, 1)), 0.354, 0.01);
    EXPECT_NEAR(test::rmsOf(soundOf(first, 60, 0.02, 0.1, 2)), 0.707, 0.01);
}

TEST(InstrumentText, ASoundingNoteFollowsItsWaveThroughAReload) {
    const LoadedBank before = oneInstrument("wave = sine");
    const LoadedBank after = oneInstrument("wave = sine, level 50\n[Instruments]\n2=strings");
    Rig rig(before.program.synthSetup);
    rig.play(before.instrument(1), 69);
    rig.listen(0.05);
    rig.synth.startUp(after.program.synthSetup);
    const std::vector<double> sound = rig.listen(0.1);
    EXPECT_NEAR(test::rmsOf(sound), 0.354, 0.01);
    EXPECT_NEAR(centsOff(sound, 440), 0, 1);
}

}  // namespace
}  // namespace trackside::synth
