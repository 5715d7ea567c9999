#include "debugger/debugger.h"
#include "tests/widgets/editor/editor_fixture.h"
#include "widgets/editor/debugging/marks.h"

namespace trackside::editor {
namespace {

using ui::Key;

class GutterTest : public EditorFixture {
protected:
    GutterTest() { ui.load(folder.write("bank.hasm", kCountingBank)); }

    /// Lines count from 1 here, as on the screen.
    LineMarks marksOn(int line) {
        Marks marks = marksOfFile(ui.context(), document());
        addCodeMarks(marks, ui.context(), document(), {line - 1, line - 1});
        return marks.at(line - 1);
    }

    void runTrack() {
        EXPECT_TRUE(ui.debugger().play(1));
        ui.play(100);
    }
};

TEST_F(GutterTest, AClickOrF9SetsAndRemovesABreakpoint) {
    ui.click("Gutter 5");
    ASSERT_TRUE(marksOn(5).breakpoint);
    EXPECT_TRUE(marksOn(5).breakpoint->works);
    goToLine(5);
    ui.press(Key::F9);
    EXPECT_TRUE(ui.debugger().breakpoints().list().empty());
}

TEST_F(GutterTest, OneOnALineWithoutCodeMovesDownOrIsHollow) {
    ui.click("Gutter 3");
    EXPECT_TRUE(marksOn(4).breakpoint);
    ui.click("Gutter 16");
    ASSERT_TRUE(marksOn(16).breakpoint);
    EXPECT_FALSE(marksOn(16).breakpoint->works);
    ui.click("Gutter 4");
    ui.click("Gutter 16");
    EXPECT_TRUE(ui.debugger().breakpoints().list().empty());
}

TEST_F(GutterTest, AStopShowsTheLineItsCallerItsValuesAndWhatHasRun) {
    ui.click("Gutter 11");
    runTrack();
    EXPECT_EQ(cursorLine(), 11);
    EXPECT_EQ(marksOn(11).arrow, Arrow::Selected);
    EXPECT_EQ(marksOn(4).arrow, Arrow::Caller);
    EXPECT_TRUE(ui.shows("v2 = 0, v1 = 3"));
    ui.hover("v1");
    EXPECT_TRUE(ui.shows("own register 5"));

    ui.click("Gutter 11");
    ui.debugger().resume();
    ui.play(100);
    EXPECT_EQ(marksOn(11).runs, 3U);
    EXPECT_EQ(marksOn(14).runs, 0U);
    EXPECT_EQ(marksOn(9).runs, std::nullopt);
    EXPECT_TRUE(ui.shows("3×"));
    ui.type("x");
    EXPECT_EQ(marksOn(11).runs, std::nullopt) << "it is no longer the line that ran";
}

TEST_F(GutterTest, MarksMoveWithTheirLinesBeforeAnyBuild) {
    ui.click("Gutter 5");
    runTrack();
    ui.press(Key::Home, ui::kCtrl);
    ui.type("; two\n; more\n");
    EXPECT_TRUE(marksOn(7).breakpoint);
    EXPECT_EQ(marksOn(7).arrow, Arrow::Selected);
    EXPECT_TRUE(ui.shows("Edits not built"));
    ui.click("Gutter 8");
    EXPECT_EQ(ui.debugger().breakpoints().list().back().place.line, 6);
}

TEST_F(GutterTest, TheMenuGivesAConditionAndRefusesAFaultyOne) {
    ui.rightClick("Gutter 11");
    ui.click("Condition…");
    ui.type("v1 ==\n");
    EXPECT_TRUE(ui.debugger().breakpoints().list().empty());
    ui.press(Key::End);
    ui.type(" 1\n");
    ASSERT_TRUE(marksOn(11).breakpoint);
    EXPECT_TRUE(marksOn(11).breakpoint->conditional);
    runTrack();
    EXPECT_TRUE(ui.shows("v2 = 5, v1 = 1"));

    ui.rightClick("Gutter 11");
    ui.click("Switch it off");
    EXPECT_FALSE(marksOn(11).breakpoint->enabled);
    EXPECT_EQ(document().text(), kCountingBank);
}

TEST_F(GutterTest, SetsTheNextInstruction) {
    ui.click("Gutter 4");
    runTrack();
    goToLine(8);
    ui.press(Key::F10, ui::kCtrl | ui::kShift);
    EXPECT_EQ(marksOn(8).arrow, Arrow::Selected);
    EXPECT_EQ(marksOn(5).runs, 0U);
}

TEST_F(GutterTest, PausingATuneDoesNotScrollItSideways) {
    const std::string row = "TAB | A4 900 S" + std::string(300, ' ') + "| C4 900 S |\n";
    ui.load(folder.write("wide.ct", "instrument S SINE\nNUM_VOICES 2\nTIME_STEP_MS 1000\n" + row + row));
    ASSERT_TRUE(ui.debugger().play(ui.debugger().program().defaultTrack()->id));
    ui.play(100);
    ui.press(Key::F6);
    ui.play(1);
    EXPECT_EQ(document().cursor(), (Position{3, 0}));
    EXPECT_TRUE(ui.shows("A4 900"));
    EXPECT_EQ(marksOn(5).runs, std::nullopt) << "rows to come are not dimmed";
}

TEST_F(GutterTest, AStopDoesNotTakeTheCursorFromSomeoneWhoIsTyping) {
    ui.load(folder.write("slow.hasm", "track T 1\n  loadb v1, 100\n  wait v1\n  end\n"));
    ui.click("Gutter 4");
    ASSERT_TRUE(ui.debugger().play(1));
    ui.play(10);
    ui.type("; a no");
    ui.play(200);
    ui.type("te\n");
    EXPECT_EQ(document().buffer().line(0), "; a note");
    EXPECT_EQ(marksOn(5).arrow, Arrow::Selected);
}

}  // namespace
}  // namespace trackside::editor
