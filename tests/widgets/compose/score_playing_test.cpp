#include <gtest/gtest.h>

#include <algorithm>

#include "core/tune/compiler/compiled_score.h"
#include "tests/widgets/compose/composer.h"
#include "widgets/compose/sheet.h"

namespace trackside {
namespace {

using ui::Key;

constexpr std::string_view kNestedRepeats = R"(instrument S SINE
NUM_VOICES 2
TIME_STEP_MS 100
LABEL outer
TAB | C4 250 S | C2 50 S |
LABEL inner
TAB | E4 50 S |
GOTO_TIMES inner 2
TIME_STEP_MS 200
TAB | G4 50 S |
GOTO_TIMES outer 1
)";

class ScorePlaying : public testing::Test {
protected:
    bool playsRowOf(std::string_view pitch) {
        return ui.rectOf("Playing row").contains(ui.rectOf(pitch).centre());
    }

    test::Composer ui{"score", kNestedRepeats};
};

TEST_F(ScorePlaying, MarksThePlayingRowAndEachPass) {
    EXPECT_TRUE(ui.shows("200 ms"));
    ui.press(Key::F5);
    ui.play(250);
    EXPECT_TRUE(playsRowOf("E4"));
    EXPECT_TRUE(ui.shows("2 of 3"));
    EXPECT_TRUE(ui.shows("1 of 2"));
    ui.play(400);
    EXPECT_TRUE(playsRowOf("C4"));
    EXPECT_TRUE(ui.shows("2 of 2"));
    EXPECT_FALSE(ui.shows("of 3"));
}

TEST_F(ScorePlaying, AClickInTheGutterStopsBeforeTheRowAndStepsGoByRow) {
    ui.click("Row gutter 10");
    ui.press(Key::F5);
    ui.finishRun();
    EXPECT_EQ(ui.debugger().machine().now.time, 400 * kMillisecond);
    EXPECT_TRUE(playsRowOf("G4"));
    for (int i = 0; i < 2; ++i) {
        ui.press(Key::F10);
        ui.finishRun();
    }
    EXPECT_TRUE(playsRowOf("C4"));
}

TEST_F(ScorePlaying, ALabelMeansItsRowAndNotTheStepAboveIt) {
    const Program& program = ui.debugger().program();
    EXPECT_EQ(*resolve({.label = "outer"}, program), *resolve({.line = 5}, program));
    EXPECT_EQ(*resolve({.label = "inner"}, program), *resolve({.line = 7}, program));
}

TEST_F(ScorePlaying, SpacePlaysFromTheCursorAndStops) {
    ui.click("G4");
    ui.type(" ");
    ui.play(10);
    EXPECT_TRUE(playsRowOf("G4"));
    ui.type(" ");
    EXPECT_FALSE(ui.find("Playing row"));
}

TEST_F(ScorePlaying, HeadsMuteAndSolo) {
    ui.click("Mute voice 0");
    ui.click("Solo voice 1");
    const Listening& listening = ui.debugger().monitor().listening();
    EXPECT_EQ(listening.mutedTracks, std::set<Id>{tune::kFirstVoiceTrack});
    EXPECT_EQ(listening.soloTracks, std::set<Id>{tune::kFirstVoiceTrack + 1});
    ui.click("Mute voice 0");
    EXPECT_TRUE(listening.mutedTracks.empty());
}

TEST_F(ScorePlaying, LoopsTheSelectionUntilAskedAgain) {
    ui.press(Key::Down, ui::kShift);
    ui.press(Key::L, ui::kCtrl);
    EXPECT_EQ(ui.document().loop(), (editor::LineSpan{4, 6}));
    EXPECT_TRUE(ui.find("Looped rows"));
    EXPECT_EQ(ui.debugger().state(), RunState::Playing);
    ui.press(Key::L, ui::kCtrl);
    EXPECT_FALSE(ui.document().loop());
}

TEST_F(ScorePlaying, ThePlayingRowStaysWithItsTextDuringEdits) {
    ui.press(Key::F5);
    ui.play(150);
    ui.press(Key::Insert);
    EXPECT_TRUE(playsRowOf("E4"));
}

TEST_F(ScorePlaying, EditsAreHeardWithoutLosingThePlaceOrTheTempo) {
    const auto reload = [&] {
        const Opened built = openProgram(ui.document().path(), {.sources = ui.documents().sources()});
        ui.debugger().reload(built.program);
        ui.settle();
    };
    ui.press(Key::F5);
    ui.play(50);
    ui.document().replace({{2, 0}, {3, 0}}, "");
    reload();
    ui.click("E4");
    ui.type("y");
    reload();
    ui.play(70);
    EXPECT_TRUE(playsRowOf("A4"));
    EXPECT_TRUE(ui.shows("1 of 3"));
    const auto& voices = ui.debugger().machine().voices;
    EXPECT_TRUE(std::ranges::any_of(voices, [](const Voice& voice) {
        return voice.note != 0 && voice.track == tune::kFirstVoiceTrack && voice.patch->semitone == 69;
    }));
}

TEST(ScoreFollowing, KeepsThePlayingRowInSightUnlessSwitchedOff) {
    std::string tune = "instrument S SINE\nNUM_VOICES 1\nTIME_STEP_MS 1\n";
    for (int row = 0; row < 400; ++row) tune += "TAB -\n";
    test::Composer ui("score", tune);
    ui.press(Key::F5);
    ui.play(200);
    EXPECT_TRUE(ui.find("Row gutter 204"));
    ui.click("Follow the playing row");
    ui.play(100);
    EXPECT_FALSE(ui.find("Row gutter 304"));
}

TEST(ScoreProblems, AreMarkedInTheirCells) {
    test::Composer ui(
        "score", "instrument LEAD SINE\nNUM_VOICES 2\nTAB | C4 50 LEAD | D4 50 LAED |\nTAB | E4 LEAD |\n");
    EXPECT_FALSE(ui.find("Problem 3:0"));
    EXPECT_TRUE(ui.shows("E4 LEAD"));
    ui.click("Problem 3:1");
    EXPECT_TRUE(ui.shows("'LEAD'")) << ui.screenText();
}

TEST(ScoreSheet, NestsArrowsAndMeasuresNotesInRows) {
    const ui::compose::Sheet sheet("tune.ct", std::string(kNestedRepeats), 1);
    EXPECT_EQ(sheet.lanes, (std::vector{0, 1}));
    // Two rows of 100 ms, a jump, and a quarter of a row of 200 ms.
    EXPECT_DOUBLE_EQ(sheet.endOf(0, sheet.score.slots[0].notes[0]), 3.25);
}

TEST(BytecodePanel, ShowsTheRowAtTheCursorAndThenThePlayingOne) {
    test::Composer ui("bytecode", kNestedRepeats);
    ui.putCursor(10);
    EXPECT_TRUE(ui.shows("G4 50 S"));
    EXPECT_FALSE(ui.shows("E4 50 S"));
    ui.press(Key::F5);
    ui.play(150);
    EXPECT_TRUE(ui.shows("E4 50 S"));
    EXPECT_NEAR(ui.rectOf("Current instruction").centre().y, ui.rectOf("wait_us").centre().y, 4);
}

TEST(BytecodePanel, ShowsABanksLine) {
    const test::TempFolder folder;
    test::Harness ui("bytecode");
    ui.load(folder.write("bank.hasm", "track first 1\n  loadb v1, 7\n  wait v1\n  end\n"));
    ui.press(Key::F5);
    ui.play(2);
    EXPECT_TRUE(ui.shows("0003"));
    EXPECT_NEAR(ui.rectOf("Current instruction").centre().y, ui.rectOf("wait").centre().y, 4);
}

}  // namespace
}  // namespace trackside
