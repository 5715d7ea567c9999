#include "core/project/open.h"
#include "tests/debugger/session.h"
#include "tests/support/places.h"

namespace trackside {
namespace {

using test::DebugSession;
using test::kRecursiveBank;
using testing::HasSubstr;
using testing::StartsWith;

TEST(Stepping, GoesIntoCallsAndAcrossWaits) {
    DebugSession session(kRecursiveBank);
    EXPECT_EQ(session.after("start t 3", "line"), 2);
    EXPECT_EQ(session.run("step; step; step"), "stopped: step at bank.hasm:8 in t (player 1, 0.000 s)");
    EXPECT_EQ(session.after("step", "line * 1000 + time"), 9010);
    EXPECT_EQ(session.run("backtrace"), "#0 down at bank.hasm:9\n#1 t at bank.hasm:4");
}

TEST(Stepping, OverAndOutKeepToTheirOwnLevelOfARecursion) {
    DebugSession session(kRecursiveBank);
    session.run("start t 4; until 12");
    EXPECT_EQ(session.after("next", "line * 100 + depth * 10 + v3"), 1413);
    DebugSession deeper(kRecursiveBank);
    deeper.run("start t 4; break 12 if depth == 2; continue; delete");
    EXPECT_EQ(deeper.after("finish", "line * 100 + depth * 10 + v3"), 1413);
    EXPECT_EQ(deeper.after("finish", "line"), 5);
    EXPECT_THAT(deeper.run("finish"), StartsWith("stopped: finished"));
    EXPECT_EQ(deeper.value("v4"), 1);
}

TEST(Stepping, StaysWithItsPlayerWhenOthersRunTheSameCode) {
    for (const std::string command : {"next; next; next", "until 5", "step; step; step; finish"}) {
        DebugSession session(kRecursiveBank);
        session.run("start t 1; start t 3");
        EXPECT_EQ(session.run(command), "stopped: step at bank.hasm:5 in t (player 2, 0.030 s)") << command;
    }
}

TEST(Stepping, RunsToALineThatOnlyAnotherPlayerReaches) {
    DebugSession session(
        "track a 1\n load v1, 5\n wait v1\n inc v1\n end\ntrack b 2\n load v1, 50\n wait v1\n end\n");
    EXPECT_THAT(session.run("start a; start b; until 4"), HasSubstr("bank.hasm:4 in a"));
}

TEST(Breakpoints, StopOnTheFirstInstructionAndInsideAStep) {
    DebugSession session(kRecursiveBank);
    EXPECT_THAT(session.run("break t; break 9; start t 2; continue"),
                StartsWith("stopped: breakpoint 1 at bank.hasm:2"));
    EXPECT_THAT(session.run("next; next; next"), StartsWith("stopped: breakpoint 2 at bank.hasm:9"));
    EXPECT_EQ(session.after("continue", "time"), 20);
}

TEST(Breakpoints, PatchOnlyTheWorkingCopy) {
    DebugSession session(kRecursiveBank);
    const Bytes code = session.debugger.program().code;
    EXPECT_EQ(session.run("break 7"), "breakpoint 1 at bank.hasm:8");
    const Address address = session.debugger.breakpoints().find(1)->address.value();
    EXPECT_EQ(session.debugger.breakpoints().workingCopy()[address], hit::kBreakOpcode);
    EXPECT_EQ(session.debugger.program().code, code);
    EXPECT_THAT(session.run("disassemble 8"), HasSubstr("wait v2"));
    session.run("disable 1");
    EXPECT_TRUE(std::ranges::equal(session.debugger.breakpoints().workingCopy(), code));
}

TEST(Breakpoints, HaveConditionsCountsFiltersAndLogs) {
    EXPECT_EQ(DebugSession(kRecursiveBank).after("start t 9; break 9; ignore 1 3; continue", "depth"), 4);
    EXPECT_EQ(DebugSession(kRecursiveBank).after("start t 9; break 9 hits % 3; continue; continue", "depth"),
              6);
    EXPECT_EQ(
        DebugSession(kRecursiveBank)
            .after("start t 9; start t 9; break 9 player 1 if v1 == 7; continue", "player * 100 + time"),
        130);
    EXPECT_EQ(DebugSession(kRecursiveBank).run("start t 2; break 9 log \"left {v1 - 1}\"; continue 25"),
              "left 1\nleft 0\nstopped: finished at bank.hasm:6 in t (player 1, 0.020 s)");
}

TEST(Breakpoints, IgnoringHidesOnlyTheNextHits) {
    DebugSession session(kRecursiveBank);
    EXPECT_EQ(session.after("start t 9; break 9; continue; continue; ignore 1 2; continue", "depth"), 5);
    EXPECT_EQ(session.after("reverse-continue", "depth"), 2);
}

TEST(Breakpoints, OneThatIsRefusedUsesUpNoNumber) {
    EXPECT_THAT(DebugSession(kRecursiveBank).run("break nowhere; break 9"), StartsWith("breakpoint 1 "));
}

TEST(Breakpoints, InTheSourceStopAndThenDoNothing) {
    DebugSession session("track t 1\n inc v1\n break\n inc v1\n end\n");
    EXPECT_THAT(session.run("start t; continue"), StartsWith("stopped: breakpoint at bank.hasm:3"));
    EXPECT_EQ(session.after("continue", "v1"), 2);
}

TEST(Breakpoints, OnATunesRowStopBeforeItsNotes) {
    DebugSession session(test::tuneOf(
        "instrument S SINE\nNUM_VOICES 1\nTIME_STEP_MS 100\nTAB | C4 50 S |\nTAB -\nTAB | E4 50 S |\n"));
    EXPECT_EQ(session.after("restart; break 5; continue", "time"), 100);
    EXPECT_EQ(session.after("next", "line * 1000 + time"), 6200);
    EXPECT_EQ(session.debugger.machine().lastNote, 1);
}

TEST(Watchpoints, StopAfterAnInstructionOrAFade) {
    DebugSession session(
        "track t 1\n load vol, 1024\n load vol, 100\n load fade_speed, 100\n load fade_on, 1\n waiteq vol, "
        "v1\n end\n");
    EXPECT_EQ(session.run("start t; watch vol; continue"),
              "stopped: watchpoint 1 at bank.hasm:3 in t (player 1, 0.000 s): vol changed from 1024 to 100");
    EXPECT_THAT(session.run("continue"), HasSubstr("0.010 s): vol changed from 100 to 99 by a fade"));
    EXPECT_THAT(session.run("reverse-continue"), HasSubstr("from 1024 to 100"));
}

TEST(Errors, StopTheDebuggerWithTheirPlaceAndCause) {
    DebugSession session("track t 1\n call f\n end\nf:\n div v1, v2\n return\n");
    EXPECT_EQ(session.run("start t; continue"),
              "stopped: error at bank.hasm:5 in t (player 1, 0.000 s): division by zero");
    EXPECT_EQ(session.value("depth"), 1);
    EXPECT_TRUE(session.script.failed());
    EXPECT_THAT(session.run("reverse-step; set v2 = 1; continue"),
                StartsWith("stopped: finished at bank.hasm:3"));
}

TEST(Steals, AreExplainedAndCanBeCaught) {
    DebugSession session(
        "list [Instruments] 5=Soft,pad\n"
        "track rain 1\n load patch, Soft\n load priority, 64\n load v1, 900\n note_on v1\n end\n"
        "track thunder 2\n load patch, 901\n set priority, arg1\n note_on v1\n end\n");
    session.run("generators 1; catch steal; catch refusal; start rain; continue 1000");
    EXPECT_THAT(session.run("start thunder 5; continue"),
                StartsWith("stopped: breakpoint 2 at bank.hasm:11"));
    EXPECT_THAT(session.run("start thunder 90; continue"),
                StartsWith("stopped: breakpoint 1 at bank.hasm:11"));
    const std::string why = session.run("why 0");
    EXPECT_THAT(why, HasSubstr("1.000 s: thunder (asked 5, bank.hasm:11) was refused"));
    EXPECT_THAT(why, HasSubstr("1.000 s: thunder (asked 90, bank.hasm:11) took generator 0 from rain "
                               "(priority 16: 64, less 32 at sustain, halved at release)"));
    EXPECT_THAT(session.run("set vol = 0; why 0"), HasSubstr("volume 0"));
}

TEST(Steals, AnInstrumentThatItsPlayersNextNoteReleasesIsCalledCut) {
    DebugSession session(
        "list [Instruments] 5=Lead,organ\n"
        "track t 1\n load patch, Lead\n load v1, 900\n load v2, 200\n note_on v1\n wait v2\n note_on v2\n "
        "end\n");
    session.run("start t; continue");
    EXPECT_EQ(session.debugger.timeline().note(1)->end, NoteEnd::Cut);
    EXPECT_EQ(session.debugger.timeline().note(2)->end, NoteEnd::RanOut);
}

TEST(Errors, ASampleThatCannotBeReadIsOneWarningAtItsNote) {
    const test::TempFolder folder;
    folder.write("bad.wav", "RIFFjunk");
    DebugSession session(openProgram(folder.write("bank.hasm",
                                                  "list [Patches] 1=Bad,0,bad.wav\ntrack t 1\n load patch, "
                                                  "Bad\n set_loop\n note_on v1\n wait_samp\n loop\n"))
                             .program);
    session.run("start t; continue 100");
    EXPECT_THAT(session.errors, HasSubstr("bank.hasm:5"));
    EXPECT_THAT(session.errors, HasSubstr("warning: the sample 'bad.wav' cannot be read: "));
    EXPECT_EQ(std::ranges::count(session.errors, '\n'), 1);
}

TEST(Steals, ANoteThatFadesInFromZeroIsNotCalledSilent) {
    DebugSession session(
        "track t 1\n load patch, 901\n load vol, 0\n set fade_dest, arg1\n load fade_speed, 300\n load "
        "fade_on, 1\n"
        " note_on v1\n end\n");
    EXPECT_THAT(session.run("start t 360; continue 10; info steals"), StartsWith("no note has been"));
    EXPECT_THAT(session.run("start t 0; continue 10; info steals"), HasSubstr("is silent: volume 0"));
}

}  // namespace
}  // namespace trackside
