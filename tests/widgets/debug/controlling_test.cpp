// The panels that steer a run: breakpoints, console and trace.
#include "tests/widgets/debug/debugged_bank.h"
#include "widgets/debug/log_rows.h"

namespace trackside::test {
namespace {

using ui::Key;

TEST(BreakpointsPanel, AddsAConditionalBreakpointThatStops) {
    DebuggedBank ui("breakpoints");
    ui.click("Add");
    ui.click("At a place in the code");
    ui.type("play\tv3 == 2\n");
    EXPECT_TRUE(ui.shows("bank.hasm:15 (play)")) << ui.screenText();
    EXPECT_TRUE(ui.shows("if v3 == 2"));
    ui.startPlaying(kWalk, 1000);
    EXPECT_EQ(ui.valueOf("time"), 400);
    EXPECT_TRUE(ui.shows("1×"));
}

TEST(BreakpointsPanel, TheFormNamesAFaultAndStaysOpen) {
    DebuggedBank ui("breakpoints");
    ui.click("Add");
    ui.click("When a register changes");
    ui.type("loudness\n");
    EXPECT_TRUE(ui.shows("unknown register 'loudness'")) << ui.screenText();
    EXPECT_TRUE(ui.context().showsDialog());
    ui.press(Key::Escape);
    EXPECT_TRUE(ui.context().view().breakpoints.empty());
}

TEST(BreakpointsPanel, EditsSwitchesAndRemoves) {
    DebuggedBank ui("breakpoints");
    ui.debugger().breakpoints().add({.kind = BreakKind::Note});
    ui.debugger().breakpoints().add({.kind = BreakKind::Steal, .track = "nobody"});
    ui.settle();
    EXPECT_TRUE(ui.shows("unknown track 'nobody'"));
    ui.click("Edit the breakpoint");
    ui.type("\t% 2\tkey {semitone}\twalk\t1\n");
    ui.click("Breakpoint 1 is on");
    const BreakpointSpec expected{.kind = BreakKind::Note,
                                  .hitCondition = "% 2",
                                  .logMessage = "key {semitone}",
                                  .player = 1,
                                  .track = "walk",
                                  .enabled = false};
    EXPECT_EQ(ui.context().view().breakpoints.at(0).spec, expected);
    ui.click("Remove the breakpoint", 1);
    EXPECT_EQ(ui.context().view().breakpoints.size(), 1U);
    ui.click("Stop on errors");
    EXPECT_FALSE(ui.context().view().stopsOnErrors);
    ui.click("Remove all breakpoints");
    ui.press(Key::Enter);
    EXPECT_TRUE(ui.context().view().breakpoints.empty());
}

TEST(BreakpointsPanel, DrawsALogPointAsTheGutterDoesAndWrapsItsMessage) {
    DebuggedBank ui("breakpoints");
    const int id = ui.debugger().breakpoints().add({.location = {.line = kCallLine}}).id;
    ui.resize({260, 400});
    const auto cornersOfMark = [] {
        const ImDrawData& frame = *ImGui::GetDrawData();
        std::ptrdiff_t corners = 0;
        for (int list = 0; list < frame.CmdListsCount; ++list)
            corners += std::ranges::count(frame.CmdLists[list]->VtxBuffer, color(ui::Color::Breakpoint),
                                          &ImDrawVert::col);
        return corners;
    };
    EXPECT_GT(cornersOfMark(), 8);
    ui.debugger().breakpoints().change(
        id, {.location = {.line = kCallLine}, .logMessage = "so many steps are left until the walk is over"});
    ui.settle();
    EXPECT_EQ(cornersOfMark(), 4);
    EXPECT_TRUE(ui.shows("over"));
}

TEST(ConsolePanel, RunsCommandsAndRecallsThem) {
    DebuggedBank ui("console");
    ui.press(Key::Grave, ui::kCtrl);
    ui.type("start walk\nset v8 = v8 + 21\nprint 6 * 7\n");
    EXPECT_TRUE(ui.shows("6 * 7 = 42")) << ui.screenText();
    ui.press(Key::Up);
    ui.press(Key::Up);
    ui.press(Key::Enter);
    EXPECT_EQ(ui.valueOf("v8"), 42);
}

TEST(ConsolePanel, CompletesWithTab) {
    DebuggedBank ui("console");
    ui.click("Command");
    ui.type("star\tcr\t\n");
    EXPECT_EQ(ui.debugger().machine().player(1)->track, kCrowd);
    ui.type("rev\t");
    EXPECT_TRUE(ui.shows("reverse-next"));
    ui.type("\t\n");
    EXPECT_TRUE(ui.context().remembered("console.history").ends_with("reverse-continue\n"));
}

TEST(ConsolePanel, GoesToAPlaceAndCopiesTheSelection) {
    DebuggedBank ui("console");
    ui.debugger().log({Message::Kind::Output, "first %n ## line"});
    ui.debugger().log({Message::Kind::Output, "second line"});
    ui.debugger().log({Message::Kind::Warning, "third line", {ui.folder.path("bank.hasm"), 9}});
    ui.settle();
    ui.drag(ui.rectOf("first %n").centre(), ui.rectOf("second line").centre());
    ui.press(Key::C, ui::kCtrl);
    EXPECT_STREQ(ImGui::GetClipboardText(), "first %n ## line\nsecond line\n");
    ui.click("Place of the message");
    EXPECT_EQ(ui.editorLine(), 9);
}

TEST(ConsolePanel, StaysAtTheEndOfALongLogUntilItIsScrolled) {
    DebuggedBank ui("console");
    for (int line = 0; line < 10000; ++line)
        ui.debugger().log({Message::Kind::Output, "line " + std::to_string(line)});
    ui.settle();
    EXPECT_TRUE(ui.shows("line 9999"));
    ui.wheel(ui.rectOf("line 9990").centre(), 3);
    ui.debugger().log({Message::Kind::Output, "the newest"});
    ui.settle();
    EXPECT_FALSE(ui.shows("the newest"));
    ui.click("Command");
    ui.type("print 1\n");
    EXPECT_TRUE(ui.shows("the newest"));
    ui.run("console.clear");
    EXPECT_TRUE(ui.shows("The console is empty"));
}

TEST(ConsolePanel, IsAtTheEndInEveryWorkspace) {
    Harness ui;
    for (const char* workspace : {"Debug", "Voices", "Compose", "Debug"}) {
        for (int line = 0; line < 50; ++line) ui.debugger().log({Message::Kind::Output, "line"});
        ui.debugger().log({Message::Kind::Output, std::string("last in ") + workspace});
        ui.context().showWorkspace(workspace);
        ui.settle();
        ui.click("Console");
        EXPECT_TRUE(ui.shows(std::string("last in ") + workspace)) << workspace;
    }
}

TEST(LogRows, WrapAtSpacesAndNeverInsideACharacter) {
    MessageLog log;
    for (const char* text : {"one two three", "ééééééééé", "at 0.5 s", "a\n\nb", ""})
        log.push({Message::Kind::Answer, text});
    ui::LogRows rows;
    rows.update(log, 7);
    std::vector<std::string> texts;
    for (const ui::LogRow& row : rows.rows())
        texts.push_back(log[row.message].text.substr(row.start, row.length));
    EXPECT_EQ(texts, (std::vector<std::string>{"one two", "three", "ééééééé", "éé", "at", "0.5 s", "a", "",
                                               "b", ""}));
    log.keepLast(2);
    EXPECT_EQ(rows.update(log, 7), 6U);
}

TEST(TracePanel, TracesOnlyWhileItIsSeen) {
    DebuggedBank ui("players");
    ui.startPlaying(kWalk, 250);
    EXPECT_FALSE(ui.context().view().tracing);
    ui.showOnly({"trace"});
    EXPECT_TRUE(ui.shows("v3: 4 -> 3")) << ui.screenText();
    ui.showOnly({"players"});
    EXPECT_FALSE(ui.context().view().tracing);
}

TEST(TracePanel, AClickGoesToTheMomentAndKeepsTheLaterRows) {
    DebuggedBank ui("trace");
    ui.startPlaying(kWalk, 450);
    ui.click("v3: 4 -> 3");
    EXPECT_EQ(ui.valueOf("time"), 200);
    EXPECT_EQ(ui.valueOf("v3"), 4);
    ui.click("v3: 3 -> 2");
    EXPECT_EQ(ui.valueOf("time"), 400);
}

TEST(TracePanel, ExportsWhatPassesTheFilter) {
    DebuggedBank ui("trace");
    ui.startPlaying(kWalk, 450);
    ui.pause();
    ui.click("Filter the trace");
    ui.type("NOTE_ON");
    EXPECT_TRUE(ui.shows("3 of ")) << ui.screenText();
    ui.click("Export the trace…");
    ui.type(ui.folder.path("notes") + "\n");
    const std::string written = contentsOf(ui.folder.path("notes.tsv"));
    EXPECT_EQ(std::ranges::count(written, '\n'), 4);
    EXPECT_NE(written.find("400\t1\twalk\tbank.hasm:16"), std::string::npos) << written;
}

}  // namespace
}  // namespace trackside::test
