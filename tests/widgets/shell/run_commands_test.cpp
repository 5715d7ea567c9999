#include "tests/support/banks.h"
#include "tests/support/places.h"
#include "tests/widgets/harness/harness.h"
#include "widgets/shell/run_state.h"

namespace trackside::ui {
namespace {

constexpr const char* kTwoTracks = R"(track first 1
    load v1, 100
    call pause
    inc  v2
    end
pause:
    wait v1
    return
track second 2
    load v1, 500
    wait v1
    end
)";

class RunKeys : public testing::Test {
protected:
    RunKeys() { ui.load(folder.write("two.hasm", kTwoTracks)); }

    /// Gives the state once the machine has had a moment.
    std::string press(Key key, Modifiers modifiers = 0, int milliseconds = 200) {
        ui.press(key, modifiers);
        ui.play(milliseconds);
        return stateText(ui.context());
    }

    void putCursorOn(int line) { ui.documents().active()->setCursor({line - 1, 0}); }

    test::TempFolder folder;
    test::Harness ui{[](Context&) {}};
};

TEST_F(RunKeys, F5StartsTheTrackUnderTheCursor) {
    EXPECT_EQ(windowTitle(ui.context()), "two.hasm — stopped — Trackside");
    putCursorOn(11);
    EXPECT_EQ(press(Key::F5), "playing");
    EXPECT_TRUE(ui.shows("0:00.200"));
    EXPECT_EQ(press(Key::F5), "playing");
    EXPECT_EQ(ui.debugger().machine().players.size(), 1);
    EXPECT_EQ(press(Key::F6), "paused at line 11");
    EXPECT_EQ(press(Key::F5, kShift), "stopped");
}

TEST_F(RunKeys, TheBarsSayWhatRanAndForHowLong) {
    putCursorOn(11);
    EXPECT_EQ(press(Key::F5, 0, 900), "stopped");
    EXPECT_TRUE(ui.shows("second"));
    EXPECT_TRUE(ui.shows("0:00.000") && ui.shows("0:00.500 recorded"));
}

TEST_F(RunKeys, TheStatusBarTellsWhatAnEditDidToAPlayer) {
    putCursorOn(11);
    press(Key::F5);
    ui.debugger().reload(test::bankOf("track first 1\n    end\n"));
    ui.settle();
    EXPECT_TRUE(ui.shows("it is not in the edited code"));
}

TEST_F(RunKeys, StepsGoOverIntoOutAndBack) {
    EXPECT_EQ(press(Key::F10), "paused at line 2");
    EXPECT_EQ(press(Key::F10), "paused at line 3");
    EXPECT_EQ(press(Key::F11), "paused at line 7");
    EXPECT_EQ(press(Key::F11, kShift), "paused at line 4");
    EXPECT_EQ(press(Key::F10, kShift), "paused at line 8");
    EXPECT_EQ(press(Key::F5), "stopped");
}

TEST_F(RunKeys, RunToTheCursorStartsItsTrack) {
    putCursorOn(4);
    EXPECT_EQ(press(Key::F10, kCtrl), "paused at line 4");
    EXPECT_EQ(press(Key::F5), "stopped");
    putCursorOn(2);
    EXPECT_EQ(press(Key::F10, kCtrl), "paused at line 2");
}

TEST_F(RunKeys, PlayFromTheCursorSkipsWhatIsAbove) {
    putCursorOn(4);
    EXPECT_EQ(press(Key::Enter, kCtrl, 1), "stopped");
    EXPECT_EQ(ui.debugger().machine().players.size(), 1);
}

TEST_F(RunKeys, TheToolbarRunsTheSameCommands) {
    ui.click("Run or continue");
    ui.play(50);
    ui.click("Pause");
    EXPECT_TRUE(ui.shows("Paused at line 7"));
}

TEST(RunKeysWithNothingOpen, SayWhatToDo) {
    test::Harness ui;
    ui.press(Key::F5);
    EXPECT_TRUE(ui.shows("There is no track to play"));
    EXPECT_EQ(windowTitle(ui.context()), "no file — stopped — Trackside");
}

}  // namespace
}  // namespace trackside::ui
