#include <gmock/gmock.h>

#include <cmath>
#include <numbers>

#include "tests/widgets/voices/voices_fixture.h"
#include "widgets/voices/plots.h"

namespace trackside::ui {
namespace {

using testing::HasSubstr;

struct GeneratorsPanelTest : VoicesFixture {
    GeneratorsPanelTest() : VoicesFixture("generators") {}
};

TEST_F(GeneratorsPanelTest, ShowsEachNoteAndMarksTheNextVictim) {
    play(kThunder);
    play(kRain);
    for (const char* text : {"Drone", "rain", "A4", "sustain", "32", "Boom", "90"})
        EXPECT_TRUE(ui.shows(text)) << text;
    EXPECT_TRUE(ui.rectOf("Generator 1").contains(ui.rectOf("Next to be stolen").centre()));
}

TEST_F(GeneratorsPanelTest, ShowsAllFifteenInAShortWidePane) {
    play(kRain);
    ui.resize({700, 230});
    EXPECT_LT(ui.rectOf("Generator 14").max.y, 230);
    EXPECT_TRUE(ui.shows("Drone"));
    ui.rightClick("Generator 0");
    ui.click("Mute");
    EXPECT_TRUE(ui.debugger().monitor().listening().mutedGenerators[0]);
}

TEST_F(GeneratorsPanelTest, MutesSolosAndSwitchesToTheChip) {
    play(kRain);
    const Listening& listening = ui.debugger().monitor().listening();
    ui.click("Solo generator 3");
    EXPECT_TRUE(listening.soloGenerators[3]);
    EXPECT_TRUE(ui.shows("muted"));
    ui.click("Mute generator 2");
    EXPECT_TRUE(listening.mutedGenerators[2]);
    ui.click("Hear all generators");
    EXPECT_EQ(listening, Listening{});
    ui.click("Chip");
    EXPECT_TRUE(listening.chipOnly);
}

TEST_F(GeneratorsPanelTest, AKnobBendsTheSoundingNote) {
    play(kRain);
    const int before = machine().synth.chip().oscillator(0).frequency;
    const ImVec2 knob = ui.rectOf("Pitch bend").centre();
    ui.drag(knob, knob + ImVec2(120, 0));
    ui.play(20);
    EXPECT_EQ(machine().synth.generator(0).gcb.pitchBend, 127);
    EXPECT_NEAR(machine().synth.chip().oscillator(0).frequency, before * std::exp2(2 / 12.0 * 63 / 64), 8);
}

TEST_F(GeneratorsPanelTest, LoweringUsableGeneratorsProvokesAStealThatItExplains) {
    const Rect slider = ui.rectOf("Usable generators");
    ui.click(ImVec2(slider.min.x + 1, slider.centre().y));
    ASSERT_EQ(machine().synth.usableGenerators(), 1);
    play(kRain);
    play(kThunder);
    EXPECT_TRUE(ui.shows("14 of the 15 generators switched off"));
    EXPECT_FALSE(ui.find("Mute generator 1"));
    ui.hover("Boom");
    EXPECT_THAT(ui.screenText(), HasSubstr("thunder (asked 90, storm.hasm:12) took"));
}

TEST_F(GeneratorsPanelTest, MarksAFreshStealWithMoreThanAColour) {
    ui.debugger().apply(input::SetUsableGenerators{2});
    for (const Id track : {kRain, kRain, kThunder}) play(track);
    EXPECT_TRUE(ui.find("Just stolen"));
    ui.play(300);
    EXPECT_FALSE(ui.find("Just stolen"));
}

struct StealsPanelTest : VoicesFixture {
    StealsPanelTest() : VoicesFixture("steals") { ui.debugger().apply(input::SetUsableGenerators{1}); }
};

TEST_F(StealsPanelTest, LogsStealsAndRefusalsAndGoesToEitherLine) {
    play(kRain);
    play(kThunder);
    play(kRain);
    EXPECT_TRUE(
        ui.shows("0.300 s: thunder (asked 90, storm.hasm:12) took generator 0 from rain (priority 32: 64, "
                 "less 32 at sustain)"));
    EXPECT_TRUE(ui.shows("was refused"));
    ui.click("Stolen");
    EXPECT_FALSE(ui.shows("was refused"));
    ui.click("Go to the line of the stolen note");
    EXPECT_EQ(ui.documents().active()->cursor().line + 1, 5);
    ui.showOnly({"steals"});
    ui.click("Go to the line that asked");
    EXPECT_EQ(ui.documents().active()->cursor().line + 1, 12);
}

TEST_F(StealsPanelTest, AClickStopsBeforeTheStealAndKeepsTheLaterRows) {
    for (const Id track : {kRain, kThunder, kRain}) play(track);
    EXPECT_EQ(ui.shell().panel("steals")->badge(ui.context()), "2");
    EXPECT_TRUE(ui.shows("Drone A4"));
    ui.click("took generator");
    EXPECT_EQ(machine().now.time, 300 * kMillisecond);
    EXPECT_EQ(machine().voices[0].patch->name, "Drone");
    EXPECT_TRUE(ui.shows("took generator"));
    ui.click("was refused");
    EXPECT_EQ(machine().now.time, 600 * kMillisecond);
}

TEST_F(StealsPanelTest, ScrollsToTheMomentThatOneGoesTo) {
    for (int note = 0; note < 40; ++note) play(kThunder, 10);
    ui.debugger().seek(55 * kMillisecond);
    ui.settle();
    EXPECT_TRUE(ui.shows("0.050 s: thunder")) << ui.screenText();
    EXPECT_FALSE(ui.shows("0.390 s: thunder"));
}

TEST_F(StealsPanelTest, LeadsToTheLineThatSetAPriority) {
    play(kRain);
    play(kThunder);
    ui.rightClick("took generator");
    ui.click("Who set the stolen note's priority?");
    EXPECT_EQ(*evaluate("line", machine(), ui.debugger().selected()), 3);
}

TEST_F(StealsPanelTest, TellsAHeldNoteFromATail) {
    ui.debugger().audition(input::PlayPatch{machine().program->patches.at(1), 60});
    ui.play(200);
    ui.debugger().audition(input::ReleaseKey{60});
    ui.play(10);
    play(kThunder);
    play(kThunder);
    EXPECT_TRUE(ui.shows("from Drone")) << ui.screenText();
    ui.click("Held");
    EXPECT_FALSE(ui.shows("from Drone"));
    EXPECT_TRUE(ui.shows("from thunder"));
}

TEST_F(StealsPanelTest, BreaksOnASteal) {
    ui.click("Break on steal");
    play(kRain);
    play(kThunder);
    EXPECT_EQ(ui.debugger().state(), RunState::Paused);
    ui.click("Break on steal");
    EXPECT_TRUE(ui.debugger().breakpoints().list().empty());
}

TEST_F(StealsPanelTest, SaysThatANoteIsMuted) {
    ui.debugger().monitor().setListening({.mutedGenerators = 1});
    play(kRain);
    EXPECT_TRUE(ui.shows("Drone on generator 0 is silent: it is muted"));
}

TEST(Oscilloscope, HoldsAToneStillWhereverItsFramesBegin) {
    constexpr double kPeriod = 83.3;
    for (const double knownPeriod : {kPeriod, 0.0}) {
        for (int start = 0; start < 200; start += 17) {
            std::vector<float> signal(1024);
            for (int i = 0; i < 1024; ++i)
                signal[i] = static_cast<float>(std::sin(2 * std::numbers::pi * (start + i) / kPeriod));
            const std::span<const float> window = steadyWindow(signal, knownPeriod);
            EXPECT_NEAR(window[0], 0, 0.1);
            EXPECT_NEAR(window[21], 1, 0.02);
        }
    }
}

}  // namespace
}  // namespace trackside::ui
