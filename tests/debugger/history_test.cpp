#include <fmt/core.h>

#include "tests/debugger/session.h"

namespace trackside {
namespace {

using test::DebugSession;
using testing::HasSubstr;
using testing::StartsWith;

/// Random notes on a sample and an instrument, a fade, calls, and players that come and go.
const std::string kBusyBank =
    "list [Instruments] 5=Lead,pluck\n"
    "track t 1\n load v1, 30\n load v2, 400\n set_loop\n rand v3, v1, v2\n call sound\n wait v3\n load v4, "
    "child\n play_trk v4\n loop\n"
    "sound:\n load patch, Lead\n rand semitone, v1, v3\n note_on v3\n return\n"
    "track child 2\n load patch, 902\n load fade_speed, 5000\n load fade_on, 1\n note_on v1\n wait_samp\n "
    "end\n";

TEST(History, StepsBackIntoOverAndOutOfCalls) {
    DebugSession session(test::kRecursiveBank);
    session.run("start t 2; until 5");
    EXPECT_EQ(session.after("reverse-step", "line * 10 + depth"), 151);
    EXPECT_EQ(session.after("reverse-next; reverse-next", "line * 1000 + depth * 100 + time"), 12110);
    EXPECT_EQ(session.after("reverse-finish", "line * 100 + time"), 400);
    EXPECT_THAT(session.run("reverse-step; reverse-step; reverse-step"),
                StartsWith("stopped: start at bank.hasm:2"));
    EXPECT_THAT(session.run("continue; reverse-step"), StartsWith("stopped: step at bank.hasm:6"));
}

TEST(History, ContinuesBackwardsToBreakpointsMadeLater) {
    DebugSession session(test::kRecursiveBank);
    session.run("start t 5; continue; break 9 if v1 > 2");
    EXPECT_EQ(session.after("reverse-continue", "v1"), 3);
    EXPECT_EQ(session.after("reverse-continue", "v1"), 4);
    EXPECT_EQ(session.after("continue", "v1"), 3);
    EXPECT_THAT(session.run("delete; reverse-continue"), StartsWith("stopped: start"));
    EXPECT_THAT(session.run("continue; who v3"),
                HasSubstr("bank.hasm:14 in t (player 1, 0.050 s): this instruction changes v3 from 4 to 5"));
}

TEST(History, AReplayAcrossAnInputEndsWhereTheRunDid) {
    DebugSession session(test::kRecursiveBank);
    EXPECT_EQ(session.after("start t 5; continue 15; set v4 = 1; continue", "time"), 50);
    EXPECT_EQ(session.after("reverse-continue; continue", "time"), 50);
}

TEST(History, AnyWalkEndsAsGoingStraightThereDoes) {
    const ProgramPtr program = test::bankOf(kBusyBank);
    const std::string past =
        "start t; continue 3000; set v1 = 60; start t; continue 4000; generators 3; continue 5000";
    DebugSession walker(program);
    walker.run(past + "; break sound if v3 % 3 == 0");
    Random random(3);
    for (int move = 0; move < 40; ++move) {
        const std::vector<std::string> moves = {"reverse-step",
                                                "reverse-next",
                                                "reverse-continue",
                                                "step",
                                                "next",
                                                "stepi",
                                                fmt::format("seek {}", random.below(11000)),
                                                fmt::format("continue {}", random.below(700))};
        walker.run(moves[random.below(moves.size())]);
        const Moment now = walker.debugger.machine().now;
        Cursor straight = walker.debugger.history().cursorAt(0, true);
        Observer nobody;
        walker.debugger.history().replay(straight, {.until = now}, nobody);
        ASSERT_TRUE(straight.machine == walker.debugger.machine()) << "move " << move;
        ASSERT_EQ(straight.counts, *walker.debugger.view()->counts) << "move " << move;
    }
    DebugSession direct(program);
    direct.run(past + "; continue 9000");
    walker.run("seek 21000");
    EXPECT_TRUE(direct.debugger.machine() == walker.debugger.machine());
}

TEST(History, PlayingOnGivesTheSameSamples) {
    for (const bool chipOnly : {false, true}) {
        DebugSession session(test::bankOf(kBusyBank), {.sampleRate = 48000});
        session.debugger.monitor().setListening({.chipOnly = chipOnly});
        session.run("start t; continue 5600");
        const std::vector<float> first = std::exchange(session.debugger.monitor().output(), {});
        session.run("seek 5013; continue 500");
        const std::vector<float>& again = session.debugger.monitor().output();
        ASSERT_EQ(again.size(), 2U * 24000);
        EXPECT_GT(std::ranges::max(again), 0.01F);
        EXPECT_TRUE(std::equal(again.begin(), again.end(), first.begin() + 2 * 48 * 5013));
    }
}

TEST(History, AnInputInThePastDropsTheFutureAndSaysSo) {
    DebugSession session(kBusyBank);
    session.run("start t; continue 8000; seek 1000");
    const NoteId notes = session.debugger.machine().lastNote;
    EXPECT_THAT(session.run("set v2 = 31"), HasSubstr("future is dropped"));
    EXPECT_EQ(session.debugger.history().last().time, kSecond);
    EXPECT_EQ(session.debugger.timeline().notes.end(), static_cast<std::size_t>(notes + 1));
    EXPECT_EQ(session.after("continue 7000; seek 7000", "player[1].v3"), 30);
}

TEST(History, TheOldestGoesWhenItsMemoryIsUsedUp) {
    DebugSession session(test::bankOf(kBusyBank), {.historyBytes = 500000});
    session.run("start t; continue 60000");
    EXPECT_LE(session.debugger.view()->historyBytes, 500000U);
    EXPECT_GT(session.after("reverse-continue", "time"), 20000);
    EXPECT_EQ(session.after("seek 59000", "time"), 59000);
}

TEST(History, TracesAndPlotsLookBack) {
    DebugSession session(test::kRecursiveBank);
    session.run("start t 3; continue");
    EXPECT_EQ(session.run("trace 1 dec"), "0.030 s player 1 bank.hasm:9  dec v1  ; v1: 1 -> 0");
    session.debugger.plotWatch(session.debugger.watches().add("v1"), true);
    session.debugger.watches().add("v1 +");
    const ViewPtr view = session.debugger.view();
    EXPECT_EQ(view->watches[0].plot[1].value, 3);
    EXPECT_EQ(view->watches[0].plot.back().value, 0);
    EXPECT_EQ(view->watches[1].problem, "expected a value at the end");
}

TEST(History, CountsInstructionsOfBanksOnly) {
    DebugSession session(test::tuneOf("instrument S SINE\nNUM_VOICES 1\nTAB | C4 50 S |\nTAB | D4 50 S |\n"));
    session.run("restart; continue; seek 10");
    EXPECT_TRUE(session.debugger.view()->counts->empty());
    session.debugger.reload(test::bankOf("track t 1\n nop\n end\n"));
    session.run("start t; continue");
    EXPECT_EQ(std::ranges::count(*session.debugger.view()->counts, 1), 2);
}

TEST(LiveReload, PlayersAndBreakpointsMoveWithTheirLines) {
    DebugSession session(
        "track t 1\n load v1, 10\n set_loop\n call f\n loop\nf:\n wait v1\n inc v2\n return\n");
    session.run("start t; continue 25; break 9");
    session.debugger.reload(test::bankOf(
        "; new\ntrack t 1\n load v1, 10\n nop\n set_loop\n call f\n loop\nf:\n wait v1\n dec v2\n return\n"));
    EXPECT_EQ(session.after("continue", "line * 1000 + time * 10 + v2"), 11301);
    EXPECT_EQ(session.after("continue", "v2"), 0);
    EXPECT_EQ(session.after("reverse-continue; reverse-continue", "line * 1000 + time * 10 + v2"), 9202);
    EXPECT_EQ(session.after("continue", "line"), 11);
}

TEST(LiveReload, APlayerWhosePlaceIsGoneRestarts) {
    DebugSession session("track t 1\n call f\n end\nf:\n load v1, 100\n wait v1\n return\n");
    session.run("start t; continue 25");
    session.debugger.reload(test::bankOf("track t 1\n end\n"));
    EXPECT_THAT(session.run("continue"), HasSubstr("t restarts"));
}

TEST(LiveReload, SaysWhenAnEditedLoadHasAlreadyRun) {
    const auto bank = [](int priority) {
        return test::bankOf(
            fmt::format("track t 1\n load priority, {}\n load v1, 100\n wait v1\n end\n", priority));
    };
    DebugSession session(bank(20));
    session.run("start t; continue 25");
    session.debugger.reload(bank(100));
    EXPECT_EQ(session.run("print priority"),
              "t keeps priority = 20: line 2 ran before it was edited. Restart to hear the new "
              "value\npriority = 20");
}

TEST(LiveReload, ARegisterForgetsAWriterThatWasRewritten) {
    DebugSession session("track t 1\n load v2, 7\n load v1, 100\n wait v1\n end\n");
    session.run("start t; continue 25");
    session.debugger.reload(test::bankOf("track t 1\n inc v3\n load v1, 100\n wait v1\n end\n"));
    const auto writerOf = [&](const char* name) {
        return session.debugger.machine()
            .player(1)
            ->writtenAt[hit::registerNamed(hit::Dialect::Design, name)->number];
    };
    EXPECT_EQ(writerOf("v2"), kNoAddress);
    EXPECT_EQ(session.debugger.program().debug.placeOf(writerOf("v1")).line, 3);
}

TEST(LiveReload, ATuneKeepsItsPlaceAndTakesTheNewTempo) {
    const auto tune = [](int step, const char* rows) {
        return test::tuneOf(fmt::format(
            "instrument S SINE\nNUM_VOICES 2\nTIME_STEP_MS {}\nTAB | C4 50 S |\n{}TAB | G4 50 S |\n", step,
            rows));
    };
    DebugSession session(tune(100, "TAB -\nTAB | E4 50 S |\n"));
    session.run("restart; continue 150");
    session.debugger.reload(tune(40, "TAB | D4 50 S | D5 50 S |\nTAB | F4 50 S |\n"));
    EXPECT_THAT(session.run("continue"), StartsWith("stopped: finished"));
    const Timeline& timeline = session.debugger.timeline();
    ASSERT_EQ(timeline.notes.size(), 3U);
    EXPECT_EQ(std::pair(timeline.notes[2].started.time, int{timeline.notes[2].semitone}),
              std::pair(Micros{200000}, 65));
    EXPECT_EQ(timeline.notes[3].started.time, 240000);
}

TEST(Settings, StayWithTheirGame) {
    const std::string source = "dialect sims1\ntrack t 1\n getsrcdatafield v1, arg1, v2\n end\n";
    DebugSession session(source);
    session.run("field 0 = 1");
    session.debugger.load(test::bankOf(test::kRecursiveBank));
    EXPECT_TRUE(session.debugger.machine().sourceFields.empty());
    session.debugger.load(test::bankOf(source));
    EXPECT_EQ(session.after("start t; continue", "v1"), 1);
}

TEST(PlayingFromARow, HasTheTempoThatHoldsThere) {
    DebugSession session(
        test::tuneOf("instrument S SINE\nNUM_VOICES 1\nTIME_STEP_MS 100\nTAB | C4 50 S |\nTIME_STEP_MS "
                     "30\nTAB -\nTAB | E4 20 S |\n"));
    ASSERT_TRUE(session.debugger.playFrom({.line = 7}));
    EXPECT_EQ(session.debugger.machine().now.time, 130 * kMillisecond);
    session.debugger.finishRun();
    EXPECT_EQ(session.value("time"), 160);
    EXPECT_EQ(session.debugger.timeline().notes.size(), 1U);
}

}  // namespace
}  // namespace trackside
