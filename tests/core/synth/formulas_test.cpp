#include "core/synth/formulas.h"

#include <gmock/gmock.h>

namespace trackside::synth {
namespace {

using testing::ElementsAre;

TEST(Formulas, GiveTheFrequencyOfEachSemitone) {
    std::vector<int> octave;
    for (int semitone = 60; semitone < 72; ++semitone) octave.push_back(frequencyOf(semitone * 256));
    EXPECT_THAT(octave, ElementsAre(653, 692, 733, 776, 823, 872, 923, 978, 1037, 1098, 1164, 1233));
    EXPECT_EQ(frequencyOf(0), 20);
    EXPECT_EQ(frequencyOf(72 * 256), 1306);
    EXPECT_EQ(frequencyOf(127 * 256), 31322);
}

TEST(Formulas, WrapAPitchThatIsOutOfRange) {
    EXPECT_EQ(frequencyOf(128 * 256), 20);
    EXPECT_EQ(frequencyOf(-256), 31322);
}

TEST(Formulas, BendByUpToTheRange) {
    EXPECT_EQ(frequencyOf(69 * 256 + bendOffset(127, 2)), 1231);
    EXPECT_EQ(frequencyOf(69 * 256 + bendOffset(0, 2)), 978);
}

TEST(Formulas, ScaleVolumeLinearlyOrInDecibels) {
    EXPECT_EQ(oscillatorVolume(Profile::Spec1986, 100, 96), 151);
    EXPECT_EQ(oscillatorVolume(Profile::Tool25, 100, 96), 20);
    EXPECT_EQ(oscillatorVolume(Profile::Tool25, 111, 111), 63);
    std::vector<int> trace;
    for (int level = 127; level >= 113; level -= 2)
        trace.push_back(oscillatorVolume(Profile::Tool25, level, 120));
    EXPECT_THAT(trace, ElementsAre(188, 172, 158, 145, 133, 122, 112, 102));
}

TEST(Formulas, GiveTheTimersTrueRates) {
    EXPECT_NEAR(timerHertz(timerFrequency(Profile::Tool25, 60)), 60.24, 0.005);
    EXPECT_NEAR(timerHertz(timerFrequency(Profile::Tool25, 100)), 100.40, 0.005);
    EXPECT_NEAR(timerHertz(timerFrequency(Profile::Tool25, 200)), 200.8, 0.05);
    EXPECT_NEAR(timerHertz(timerFrequency(Profile::Spec1986, 100)), 100, 0.005);
}

TEST(Formulas, MakeATriangleOf1986Vibrato) {
    EXPECT_EQ(vibratoOffset(Profile::Spec1986, 64, false, 8), 32);
    EXPECT_EQ(vibratoOffset(Profile::Spec1986, 128, false, 8), 0);
    EXPECT_EQ(vibratoOffset(Profile::Spec1986, 192, false, 64), -256);
    EXPECT_EQ(vibratoOffset(Profile::Spec1986, 255, false, 8), 0);
}

TEST(Formulas, ChooseAWaveByEachProfilesRule) {
    const std::vector<Wave> waves{{60, 1}, {100, 2}};
    EXPECT_EQ(chooseWave(Profile::Spec1986, waves, 60)->address, 1);
    EXPECT_EQ(chooseWave(Profile::Tool25, waves, 60)->address, 2);
    EXPECT_EQ(chooseWave(Profile::Tool25, waves, 127)->address, 2);
    EXPECT_EQ(chooseWave(Profile::Tool25, {}, 60), nullptr);
}

}  // namespace
}  // namespace trackside::synth
