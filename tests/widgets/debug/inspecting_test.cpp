// The panels that show a player: players, registers, watch and stack.
#include "tests/widgets/debug/debugged_bank.h"

namespace trackside::test {
namespace {

TEST(DebugPanels, SayHowToFillThemWhenEmpty) {
    Harness ui;
    ui.showOnly({"players", "registers", "watch", "stack"});
    for (const char* text : {"No players", "No player is selected", "No watches"})
        EXPECT_TRUE(ui.shows(text)) << text;
    ui.showOnly({"breakpoints", "console", "trace", "timeline"});
    for (const char* text :
         {"No breakpoints", "The console is empty", "No instruction has run", "Nothing has played yet"})
        EXPECT_TRUE(ui.shows(text)) << text;
}

TEST(PlayersPanel, ShowsWhatEachWaitsForAndSelectsOne) {
    DebuggedBank ui("players");
    ui.startPlaying(kWalk, 50);
    ui.startPlaying(kCrowd, 30);
    EXPECT_TRUE(ui.shows("waits 120 ms")) << ui.screenText();
    EXPECT_TRUE(ui.shows("waits 970 ms"));
    EXPECT_TRUE(ui.shows("bank.hasm:18"));
    ui.click("walk");
    EXPECT_EQ(ui.debugger().selected(), 1);
    ui.press(ui::Key::Down);
    EXPECT_EQ(ui.debugger().selected(), 2);
}

TEST(PlayersPanel, UpdatesPausesAndKillsTheSelectedPlayer) {
    DebuggedBank ui("players");
    ui.startPlaying(kWalk, 50);
    ui.click("Arguments of the update");
    ui.type("7, 8\n");
    EXPECT_EQ(ui.valueOf("arg1 * 10 + arg2"), 78);
    ui.click("Pause the player");
    EXPECT_TRUE(ui.debugger().machine().player(1)->paused());
    ui.click("Unpause the player");
    EXPECT_FALSE(ui.debugger().machine().player(1)->paused());
    ui.rightClick("walk");
    ui.click("Kill the player", 1);
    EXPECT_EQ(ui.debugger().machine().player(1)->state, PlayerState::Killed);
    ui.showOnly({"players", "registers"});
    EXPECT_TRUE(ui.shows("killed"));
    EXPECT_TRUE(ui.find("Value of v3"));
}

TEST(RegistersPanel, FoldsAwayWhatTheCodeDoesNotUse) {
    DebuggedBank ui("registers");
    ui.runToLine(kCallLine);
    EXPECT_TRUE(ui.find("Value of v1"));
    EXPECT_TRUE(ui.shows("0x400"));
    EXPECT_FALSE(ui.find("Value of v8"));
    ui.click("Arguments and variables");
    EXPECT_TRUE(ui.find("Value of v8"));
}

TEST(RegistersPanel, TakesAnExpressionAndRefusesABadOne) {
    DebuggedBank ui("registers");
    ui.runToLine(kCallLine);
    ui.click("Value of vol");
    ui.type("vol / 2 + v3\n");
    EXPECT_EQ(ui.valueOf("vol"), 516);
    EXPECT_TRUE(ui.shows("outside"));
    ui.click("Value of vol");
    ui.type("vool\n");
    EXPECT_EQ(ui.valueOf("vol"), 516);
    EXPECT_TRUE(ui.shows("vool")) << ui.screenText();
}

TEST(RegistersPanel, SaysWhatChangedAndWhichLineWroteIt) {
    DebuggedBank ui("registers");
    ui.runToLine(kNoteLine);
    ui.runToLine(kWaitLine);
    ui.hover("v1");
    EXPECT_TRUE(ui.shows("It was 100 at the stop before")) << ui.screenText();
    ui.click("line 4");
    EXPECT_EQ(ui.editorLine(), 4);
}

TEST(RegistersPanel, GoesToTheLastWriteAndWatchesARegister) {
    DebuggedBank ui("registers");
    ui.startPlaying(kWalk, 450);
    ui.pause();
    ui.rightClick("Value of v3");
    ui.click("Who last wrote this?");
    EXPECT_EQ(ui.valueOf("line"), 10);
    EXPECT_EQ(ui.valueOf("time"), 400);
    for (const char* item : {"Plot in the timeline", "Add a watch", "Break when it changes"}) {
        ui.showOnly({"registers"});
        ui.rightClick("v3");
        ui.click(item);
    }
    const View& view = ui.context().view();
    ASSERT_EQ(view.watches.size(), 1U);
    EXPECT_TRUE(view.watches[0].plotted);
    ASSERT_EQ(view.breakpoints.size(), 1U);
    EXPECT_EQ(view.breakpoints[0].spec.registerName, "v3");
}

TEST(WatchPanel, AddsEditsPlotsAndRemovesAWatch) {
    DebuggedBank ui("watch");
    ui.runToLine(kCallLine);
    ui.click("New watch");
    ui.type("v3 * 1111\nvoll\n");
    EXPECT_TRUE(ui.shows("4444"));
    EXPECT_TRUE(ui.shows("'vol'")) << ui.screenText();
    ui.click("Watch voll");
    ui.type("vol + 1\n");
    EXPECT_TRUE(ui.shows("1025"));
    ui.click("Remove the watch");
    ui.click("Plot");
    ASSERT_EQ(ui.context().view().watches.size(), 1U);
    EXPECT_EQ(ui.context().view().watches[0].text, "vol + 1");
    EXPECT_TRUE(ui.context().view().watches[0].plotted);
}

TEST(StackPanel, ShowsFramesAndGoesToTheirLines) {
    DebuggedBank ui("stack");
    ui.runToLine(kWaitLine);
    for (const char* text :
         {"play", "walk", "call", "mask 0x20", "v1", "returns to", "push", "mask 0x80", "v3"}) {
        EXPECT_TRUE(ui.shows(text)) << text << ui.screenText();
    }
    ui.click("bank.hasm:7");
    EXPECT_EQ(ui.editorLine(), kCallLine);
    ui.showOnly({"stack"});
    ui.click("returns to");
    EXPECT_EQ(ui.editorLine(), kCallLine + 1);
}

}  // namespace
}  // namespace trackside::test
