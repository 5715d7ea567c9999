#include "tests/widgets/editor/editor_fixture.h"
#include "tests/widgets/text/marked_text.h"

namespace trackside::editor {
namespace {

using ui::kAlt;
using ui::kCtrl;
using ui::Key;
using ui::kShift;

using EditorPanelTest = EditorFixture;

TEST_F(EditorPanelTest, SaysHowToOpenAFile) {
    ui.settle();
    EXPECT_TRUE(ui.shows("No file is open"));
}

TEST_F(EditorPanelTest, TheFastestTypingArrivesWholeAndUndoesToNothing) {
    open("");
    ui.type("track T 1\nwait v1\nwa\nend ; Grüße, 音 %n ##x\n");
    const std::string typed = "track T 1\n    wait v1\n    wa\n    end ; Grüße, 音 %n ##x\n    ";
    EXPECT_EQ(document().text(), typed);
    EXPECT_TRUE(ui.shows("%n"));
    while (document().canUndo()) ui.press(Key::Z, kCtrl);
    EXPECT_EQ(document().text(), "");
    while (document().canRedo()) ui.press(Key::Y, kCtrl);
    EXPECT_EQ(document().text(), typed);
}

TEST_F(EditorPanelTest, LabelsAndTracksGoToTheMarginAsTheyAreTyped) {
    open("");
    ui.type("track A 1\ntracked:\nend ; so:\ntrack B 2\nend");
    EXPECT_EQ(document().text(), "track A 1\ntracked:\n    end ; so:\ntrack B 2\n    end");
}

TEST_F(EditorPanelTest, KeysMoveSelectAndUseTheClipboard) {
    open("one two three\nx\nfour five six");
    ui.press(Key::Right, kCtrl);
    ui.press(Key::Right, kCtrl | kShift);
    ui.press(Key::X, kCtrl);
    ui.press(Key::End);
    ui.press(Key::Down);
    ui.press(Key::Down);
    ui.press(Key::V, kCtrl);
    EXPECT_EQ(markedText(document()), "one three\nx\nfour five two| six");
    ui.press(Key::Up, kAlt);
    ui.press(Key::A, kCtrl);
    ui.press(Key::Slash, kCtrl);
    ui.press(Key::Tab);
    EXPECT_EQ(document().text(), "    ; one three\n    ; four five two six\n    ; x");
}

TEST_F(EditorPanelTest, ThePointerSelectsCharactersWordsAndLines) {
    open("alpha beta\ngamma delta\n");
    ui.drag(ui.rectOf("beta").min + ImVec2(0, 4), ui.rectOf("gamma").max - ImVec2(0, 4));
    EXPECT_EQ(markedText(document()), "alpha ^beta\ngamma| delta\n");
    ui.doubleClick("delta");
    EXPECT_EQ(markedText(document()), "alpha beta\ngamma ^delta|\n");
    ui.rest(1);
    ui.click(ui.rectOf("beta").min + ImVec2(0, 4), kShift);
    EXPECT_EQ(markedText(document()), "alpha |beta\ngamma ^delta\n");
}

TEST_F(EditorPanelTest, ShowsAnyPartOfAVeryLongFile) {
    std::string text;
    for (int line = 1; line <= 100'000; ++line) text += ";row" + std::to_string(line) + "!\n";
    open(text);
    goToLine(76'543);
    EXPECT_EQ(cursorLine(), 76'543);
    EXPECT_TRUE(ui.shows(";row76543!"));
    ui.wheel(ui.rectOf("Text").centre(), -20);
    EXPECT_FALSE(ui.shows(";row76543!"));
    EXPECT_TRUE(ui.shows(";row76603!"));
    const ui::Rect bar = ui.rectOf("Scroll lines");
    ui.drag(bar.centre(), bar.max);
    EXPECT_TRUE(ui.shows(";row100000!"));
    ui.type("x");
    EXPECT_TRUE(ui.shows(";row76543!"));
}

TEST_F(EditorPanelTest, FollowsTheCursorAlongALongLine) {
    open("; " + std::string(500, 'a') + " finish");
    EXPECT_FALSE(ui.shows("finish"));
    ui.press(Key::End);
    EXPECT_TRUE(ui.shows("finish"));
}

TEST_F(EditorPanelTest, FindsAndReplaces) {
    open(kCountingBank);
    ui.press(Key::F, kCtrl);
    ui.type("V1\n");
    EXPECT_TRUE(ui.shows("2 of 4"));
    EXPECT_EQ(cursorLine(), 5);
    ui.press(Key::Escape);
    EXPECT_FALSE(ui.find("Find"));
    ui.press(Key::F3);
    EXPECT_EQ(cursorLine(), 6);

    ui.press(Key::H, kCtrl);
    ui.click("Replace with");
    ui.type("v7");
    ui.click("Replace all");
    EXPECT_THAT(document().text(), testing::Not(testing::HasSubstr("v1")));
    ui.press(Key::Z, kCtrl);
    EXPECT_EQ(document().text(), kCountingBank);
}

TEST_F(EditorPanelTest, SuggestsAsYouTypeAndTabTakesIt) {
    open(kCountingBank);
    ui.press(Key::End, kCtrl);
    ui.type("  call tw");
    EXPECT_TRUE(ui.find("Complete twice"));
    ui.type("\t\nwait_");
    ui.press(Key::Down);
    ui.press(Key::Enter);
    EXPECT_THAT(document().text(), testing::EndsWith("  call twice\n  wait_us"));
    ui.type(" ");
    ui.press(Key::Space, kCtrl);
    ui.click("Complete arg2");
    EXPECT_THAT(document().text(), testing::EndsWith("wait_us arg2"));
}

TEST_F(EditorPanelTest, EnterTakesASuggestionThatWasAskedForAndThenNarrowed) {
    open("");
    ui.press(Key::Space, kCtrl);
    ui.type("retu\n");
    EXPECT_EQ(document().text(), "return");
}

TEST_F(EditorPanelTest, SuggestionsFitALowEditor) {
    open("\n\n\n\n");
    ui.resize({800, 300});
    goToLine(4);
    ui.type("w");
    for (int i = 0; i < 8; ++i) ui.press(Key::Down);
    const ui::Rect text = ui.rectOf("Text");
    EXPECT_TRUE(text.contains(ui.rectOf("Enter").max));
    for (const ui::NamedRect& each : ui.names()) {
        if (!each.name.starts_with("Complete ")) continue;
        EXPECT_TRUE(text.min.y <= each.rect.min.y && each.rect.max.y <= text.max.y) << each.name;
    }
}

TEST_F(EditorPanelTest, GoesToDefinitionsReferencesAndTheOutline) {
    open(kCountingBank);
    ui.click(ui.rectOf("twice").centre(), kCtrl);
    EXPECT_EQ(cursorLine(), 10);
    ui.press(Key::Left, kAlt);
    EXPECT_EQ(cursorLine(), 4);

    goToLine(3);
    ui.press(Key::F12, kShift);
    ui.click("ifgt again");
    EXPECT_EQ(cursorLine(), 7);

    ui.press(Key::O, kCtrl | kShift);
    ui.type("unu\n");
    EXPECT_EQ(cursorLine(), 13);
    EXPECT_EQ(document().text(), kCountingBank);
}

TEST_F(EditorPanelTest, ExplainsTheWordUnderThePointer) {
    open(kCountingBank);
    ui.hover("call");
    EXPECT_TRUE(ui.shows("Call the subroutine"));
}

TEST_F(EditorPanelTest, EachTabKeepsItsOwnCursor) {
    open(kCountingBank, "a/same.hasm");
    goToLine(5);
    open("nop", "b/same.hasm");
    ui.click("a/same.hasm");
    EXPECT_EQ(cursorLine(), 5);
    ui.press(Key::Tab, kCtrl);
    EXPECT_EQ(document().text(), "nop");
}

TEST_F(EditorPanelTest, TabsThatDoNotFitAreInAList) {
    for (int i = 0; i < 20; ++i) open("", "a rather long name " + std::to_string(i) + ".ct");
    EXPECT_TRUE(ui.find("a rather long name 19.ct"));
    ui.click("All open files");
    ui.click("a rather long name 0.ct");
    EXPECT_EQ(document().path(), folder.path("a rather long name 0.ct"));
}

class ProblemsTest : public EditorFixture {
protected:
    ProblemsTest() {
        ui.showOnly({"editor", "problems"});
        const std::string path = open("nop\n  wiat v1\nnop ; old").path();
        Diagnostic misspelt = errorAt({path, 2, 3, 4}, "unknown instruction");
        misspelt.fix = Fix{"Change to wait", 2, 3, 4, "wait"};
        ui.documents().setDiagnostics({warningAt({path, 3, 1}, "never runs"), misspelt});
        ui.settle();
    }
};

TEST_F(ProblemsTest, AClickGoesToTheProblemAndAnotherFixesIt) {
    ui.click("never runs");
    EXPECT_EQ(cursorLine(), 3);
    ui.click("Fix");
    EXPECT_EQ(document().buffer().line(1), "  wait v1");
}

TEST_F(ProblemsTest, ALongMessageWrapsAndAnyOfItsLinesLeadsToIt) {
    const std::string message =
        "unknown register 'volume_of_the_footsteps', which no dialect has and no line of "
        "this file defines; did you mean 'vol'?";
    ui.documents().setDiagnostics({errorAt({document().path(), 3, 1}, message)});
    ui.settle();
    ui.click("'vol'?");
    EXPECT_EQ(cursorLine(), 3);
}

TEST_F(ProblemsTest, KeysStepThroughThemAndFixThem) {
    ui.press(Key::F8, kShift);
    EXPECT_EQ(cursorLine(), 3);
    ui.press(Key::F8);
    EXPECT_EQ(document().cursor(), (Position{1, 2}));
    ui.hover("wiat");
    EXPECT_TRUE(ui.shows("Change to wait"));
    ui.press(Key::Period, kCtrl);
    EXPECT_EQ(document().buffer().line(1), "  wait v1");
}

}  // namespace
}  // namespace trackside::editor
