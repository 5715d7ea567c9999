#include "tests/debugger/session.h"

namespace trackside {
namespace {

using test::DebugSession;
using testing::HasSubstr;

TEST(Expressions, FollowC) {
    DebugSession session("beat equ 120\n" + test::kRecursiveBank);
    session.run("start t 3");
    const std::vector<std::pair<std::string, int>> cases = {{"1 + 2 * 3 - -4", 11},
                                                            {"7 / -2", -3},
                                                            {"-7 % 3", -1},
                                                            {"1 << 4 | 1", 17},
                                                            {"1 | 2 == 2", 1},
                                                            {"!0 + ~0", 0},
                                                            {"0x7FFFFFFF + 1", INT32_MIN},
                                                            {"0x80000000 / -1", INT32_MIN},
                                                            {"010", 8},
                                                            {"0 && 1 / 0", 0},
                                                            {"ARG1 > 2 ? beat : 0", 120},
                                                            {"pc == t", 1},
                                                            {"gen[1 + 1].priority", 0},
                                                            {"osc[0].halted", 1},
                                                            {"main_vol", 1024}};
    for (const auto& [text, expected] : cases) EXPECT_EQ(session.value(text), expected) << text;
    EXPECT_EQ(session.run("print  vol / 2 "), "vol / 2 = 512");
}

TEST(Console, AFailedCommandSaysWhyAndTheRestGoOn) {
    const std::vector<std::pair<std::string, std::string>> cases = {
        {"contnue", "did you mean 'continue'"},
        {"print v1", "none is selected"},
        {"print 1 / 0", "division by zero"},
        {"print gen[15].priority", "outside 0 to 14"},
        {"print (1", "expected ')'"},
        {"print " + std::string(5000, '('), "more than 200 parts"},
        {"start tt", "did you mean 't'"},
        {"break 99", "has no code"},
        {"break nowhere", "unknown label"},
        {"break 9 if v1 = 2", "compare with '=='"},
        {"break *9999", "outside the code"},
        {"delete 4", "no breakpoint 4"},
        {"step", "no player"},
        {"watch banana", "unknown register"},
        {"continue -1", "a time lies between"},
        {"seek 2000000000", "past the end of history"},
        {"next 2", "not expected"},
        {"expect 1 == 2", "1 == 2 is false"},
        {"player 3", "no player 3"}};
    for (const auto& [command, cause] : cases) {
        DebugSession session(test::kRecursiveBank);
        EXPECT_EQ(session.run(command + "; print 1"), "1 = 1");
        EXPECT_THAT(session.errors, HasSubstr(cause)) << command;
        EXPECT_TRUE(session.script.failed()) << command;
    }
}

TEST(Console, AnEndlessTrackDoesNotHangAScript) {
    DebugSession session("track t 1\n load v1, 500\n set_loop\n wait v1\n loop\n");
    EXPECT_EQ(session.run("start t; continue"), "stopped: time at bank.hasm:5 in t (player 1, 120.000 s)");
}

TEST(Console, PrintsJsonWithTheSameFacts) {
    DebugSession session(test::bankOf(test::kRecursiveBank), {}, true);
    EXPECT_EQ(session.run("start t 3; print arg1"),
              R"({"expression":"arg1","text":"arg1 = 3","type":"answer","value":3})");
    EXPECT_THAT(session.run("step"),
                testing::AllOf(HasSubstr(R"("reason":"step")"), HasSubstr(R"("line":3)")));
    EXPECT_THAT(session.run("a\"\xFF"), HasSubstr(R"("type":"error")"));
}

TEST(Console, CompletesCommandsAndNames) {
    const ProgramPtr program = test::bankOf(test::kRecursiveBank);
    EXPECT_THAT(console::complete(*program, "reverse-s"),
                testing::ElementsAre("reverse-step", "reverse-stepi"));
    EXPECT_THAT(console::complete(*program, "break do"), testing::ElementsAre("down"));
    EXPECT_THAT(console::complete(*program, "start "), testing::ElementsAre("t"));
}

TEST(Console, RefusesAnOptionWithoutAValueAndWordsThatAreLeftOver) {
    DebugSession session(test::kRecursiveBank);
    session.run("start t 3");
    for (const char* command :
         {"break 8 track", "break 8 hits", "break 8 log", "kill t now", "generators 1 2", "player 1 2"}) {
        session.errors.clear();
        session.run(command);
        EXPECT_THAT(session.errors, HasSubstr("expected")) << command;
    }
    EXPECT_TRUE(session.debugger.breakpoints().list().empty());
    EXPECT_EQ(session.debugger.machine().firstAlive(), 1);
    EXPECT_EQ(session.debugger.machine().synth.usableGenerators(), synth::kGeneratorCount);
}

}  // namespace
}  // namespace trackside
