#include <gtest/gtest.h>

#include "tests/support/waiting.h"
#include "tests/widgets/compose/composer.h"

namespace trackside {
namespace {

using ui::kCtrl;
using ui::Key;
using ui::kShift;

constexpr std::string_view kDuet = R"(instrument LEAD SQUARE
instrument BASS TRIANGLE
NUM_VOICES 2
TIME_STEP_MS 100
TAB | C4 200 LEAD | C2 400 BASS | ; the first bar
TAB -
TAB | Eb4 100 LEAD |
TAB -
)";

class ScoreEditing : public testing::Test {
protected:
    test::Composer ui{"score", kDuet};
};

TEST_F(ScoreEditing, TypedNotesTakeAfterTheirVoiceAndAreHeard) {
    ui.press(Key::Down);
    ui.press(Key::Right);
    ui.type("zc");
    EXPECT_EQ(ui.line(6), "TAB | - | C3 400 BASS |");
    EXPECT_EQ(ui.line(7), "TAB | Eb4 100 LEAD | E3 400 BASS |");
    EXPECT_EQ(ui.heard(), "BASS 48;BASS 52;");
    EXPECT_TRUE(ui.shows("Line 8, voice 1"));
    EXPECT_TRUE(ui.shows("100 ms a row, 150 BPM"));
}

TEST_F(ScoreEditing, EachTypedNoteIsOneUndoStep) {
    ui.type("qwertyu");
    EXPECT_EQ(ui.line(5), "TAB | C4 200 LEAD | C2 400 BASS | ; the first bar");
    EXPECT_EQ(ui.line(11), "TAB | B4 100 LEAD | - |");
    ui.press(Key::Z, kCtrl);
    EXPECT_EQ(ui.line(10), "TAB | A4 100 LEAD | - |");
    EXPECT_EQ(ui.line(11), "");
    for (int i = 0; i < 5; ++i) ui.press(Key::Z, kCtrl);
    EXPECT_EQ(ui.text(), kDuet);
}

TEST_F(ScoreEditing, ThePenSetsInstrumentOctaveLengthAndMove) {
    ui.click("Instrument of typed notes");
    ui.click("BASS");
    ui.click("Length");
    ui.click("Length 3");
    ui.click("Move");
    ui.click("Move 2");
    ui.type("-zxc");
    EXPECT_EQ(ui.line(5), "TAB | C2 300 BASS | C2 400 BASS | ; the first bar");
    EXPECT_EQ(ui.line(7), "TAB | D2 300 BASS |");
    EXPECT_EQ(ui.line(9), "TAB | E2 300 BASS | - |");
    EXPECT_EQ(ui.line(10), "TAB -");
}

TEST_F(ScoreEditing, ThePenAddsAnInstrumentFromTheLibrary) {
    ui.click("Instrument of typed notes");
    ui.click("Add &PIANO");
    ui.type("z");
    EXPECT_EQ(ui.line(3), "instrument PIANO &PIANO gain:0.5");
    EXPECT_EQ(ui.line(6), "TAB | C3 200 PIANO | C2 400 BASS | ; the first bar");
}

TEST_F(ScoreEditing, ShiftOnlySoundsAKey) {
    ui.press(Key::W, kShift);
    EXPECT_EQ(ui.heard(), "LEAD 62;");
    EXPECT_EQ(ui.text(), kDuet);
}

TEST_F(ScoreEditing, TransposesTheSelectionAndKeepsIt) {
    ui.press(Key::Down, kShift);
    ui.press(Key::Down, kShift);
    ui.press(Key::Up, kCtrl);
    ui.press(Key::Down, kCtrl | kShift);
    EXPECT_EQ(ui.line(5), "TAB | Db3 200 LEAD | C2 400 BASS | ; the first bar");
    EXPECT_EQ(ui.line(7), "TAB | E3 100 LEAD |");
}

TEST_F(ScoreEditing, RefusesToTransposeOutOfRange) {
    ui.press(Key::A, kCtrl);
    for (int i = 0; i < 3; ++i) ui.press(Key::Down, kCtrl | kShift);
    EXPECT_EQ(ui.line(5), "TAB | C2 200 LEAD | C0 400 BASS | ; the first bar");
    EXPECT_TRUE(ui.shows("C0 would leave the range"));
}

TEST_F(ScoreEditing, CutsADraggedBlockAndPastesItInAnotherVoice) {
    ui.drag(ui.rectOf("C4").centre(), ui.rectOf("Eb4").centre());
    EXPECT_TRUE(ui.shows("3 rows of 1 voice"));
    ui.press(Key::X, kCtrl);
    ui.press(Key::Right);
    ui.press(Key::V, kCtrl);
    EXPECT_EQ(ui.line(5), "TAB | - | C2 400 BASS | ; the first bar");
    EXPECT_EQ(ui.line(7), "TAB | - | C4 200 LEAD |");
    EXPECT_EQ(ui.line(9), "TAB | - | Eb4 100 LEAD |");
}

TEST_F(ScoreEditing, TheEditMenuActsOnTheCellsWhileTheGridHasTheFocus) {
    ui.click("C2");
    ui.run("edit.cut");
    EXPECT_EQ(ui.line(5), "TAB | C4 200 LEAD | - | ; the first bar");
    ui.press(Key::Down);
    ui.run("edit.paste");
    EXPECT_EQ(ui.line(6), "TAB | - | C2 400 BASS |");
    ui.run("edit.select_all");
    EXPECT_TRUE(ui.shows("4 rows of 2 voices"));
}

TEST_F(ScoreEditing, InsertsAndDeletesRows) {
    ui.click("Eb4");
    ui.press(Key::Insert);
    EXPECT_EQ(ui.line(7), "TAB -");
    EXPECT_EQ(ui.line(8), "TAB | Eb4 100 LEAD |");
    ui.press(Key::Delete, kCtrl);
    EXPECT_EQ(ui.text(), kDuet);
}

TEST_F(ScoreEditing, TheFormChangesOnlyWhatIsAsked) {
    ui.press(Key::A, kCtrl);
    ui.press(Key::Enter);
    ui.press(Key::Down);
    ui.press(Key::Enter);
    EXPECT_EQ(ui.line(5), "TAB | C4 200 BASS | C2 400 BASS | ; the first bar");
    ui.doubleClick("Eb4");
    ui.type("250\n");
    EXPECT_EQ(ui.line(7), "TAB | Eb4 250 BASS |");
    ui.press(Key::Left, kCtrl);
    EXPECT_EQ(ui.line(7), "TAB | Eb4 150 BASS |");
}

TEST_F(ScoreEditing, ANewVoiceIsDeclaredWithItsFirstNote) {
    ui.run("score.add_voice");
    EXPECT_EQ(ui.text(), kDuet);
    ui.type("q");
    EXPECT_EQ(ui.line(3), "NUM_VOICES 3");
    EXPECT_EQ(ui.line(5), "TAB | C4 200 LEAD | C2 400 BASS | C4 100 LEAD | ; the first bar");
}

TEST_F(ScoreEditing, GridAndTextShareOneCursor) {
    ui.click("C2");
    EXPECT_EQ(ui.document().cursor(), (editor::Position{4, 20}));
    ui.putCursor(7, 9);
    EXPECT_TRUE(ui.rectOf("Grid cursor").contains(ui.rectOf("Eb4").centre()));
}

TEST(ScoreEditingFromNothing, AnEmptyFileBecomesATuneThatPlays) {
    test::Composer ui("score", "");
    ui.type("qaw");
    EXPECT_EQ(
        ui.text(),
        "instrument LEAD TRIANGLE gain:0.5\nNUM_VOICES 1\nTAB | C4 100 LEAD |\nTAB -\nTAB | D4 100 LEAD |\n");
}

TEST(ScoreEditingFromNothing, NotesGoOnAboveAClosingJumpAndAfterALastLineWithoutBreak) {
    const std::string head = "instrument S SINE\nNUM_VOICES 1\nLABEL top\n";
    for (const std::string tail : {"", "\nGOTO top\n"}) {
        test::Composer ui("score", head + "TAB | C4 50 S |" + tail);
        ui.type("wer");
        EXPECT_EQ(ui.text(), head + "TAB | D4 50 S |\nTAB | E4 50 S |\nTAB | F4 50 S |" + tail);
    }
}

TEST(ScoreEditingOfALongTune, NoKeystrokeIsLostOrAppliedToAnOldScore) {
    std::string tune = "instrument S SINE\nNUM_VOICES 1\n";
    for (int row = 0; row < 4000; ++row) tune += "TAB | C#2 50 S |\n";
    test::Composer ui("score", tune);
    ui.document().replace({{2, 0}, {2, 0}}, "; moves every row\n");
    ui.type("qwe");
    ui.press(Key::Up);
    ui.type("2r");
    EXPECT_EQ(ui.line(4) + ui.line(5) + ui.line(6) + ui.line(7) + ui.line(8),
              "TAB | C4 50 S |TAB | D4 50 S |TAB | C#4 50 S |TAB | F4 50 S |TAB | C#2 50 S |");
    EXPECT_TRUE(test::eventually([&] {
        ui.rest(0.05F);
        return ui.shows("F4");
    }));
}

}  // namespace
}  // namespace trackside
