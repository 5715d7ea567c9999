#include "debugger/dap/framing.h"
#include "debugger/dap/server.h"
#include "debugger/engine/engine.h"
#include "tests/debugger/session.h"
#include "tests/support/waiting.h"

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

TEST(DapServer, AnswersWhatItCannotUnderstand) {
    Debugger debugger;
    std::string last;
    dap::Server server(debugger, [&](std::string_view message) { last = message; });
    server.handle(R"({"seq":4,"command":"setBreakpoints","arguments":{"source":7}})");
    EXPECT_THAT(last, testing::AllOf(HasSubstr(R"("success":false)"), HasSubstr(R"("request_seq":4)"),
                                     HasSubstr("bad arguments")));
    server.handle(std::string(100000, '['));
    EXPECT_THAT(last, HasSubstr("expected a JSON object"));
}

TEST(DapFraming, RefusesAHugeLength) {
    const auto read = [](std::string text) {
        return dap::readMessage(
            [&text, at = std::size_t{0}]() mutable { return at < text.size() ? text[at++] : -1; });
    };
    EXPECT_EQ(*read(dap::framed("{}")), "{}");
    EXPECT_FALSE(read("Content-Length: 99999999999\r\n\r\n"));
}

TEST(Engine, GivesTheDeviceTheSamplesOfAnOfflineRun) {
    const ProgramPtr program = test::bankOf("track t 1\n load patch, 902\n note_on v1\n wait_samp\n end\n");
    DebugSession offline(program, {.sampleRate = 48000});
    offline.run("start t; continue");
    std::vector<float> expected = offline.debugger.monitor().output();
    std::erase(expected, 0.0F);

    Engine engine;
    std::vector<float> heard;
    const auto listen = [&] {
        std::array<float, 512> block{};
        engine.readAudio(block);
        std::ranges::remove_copy(block, std::back_inserter(heard), 0.0F);
    };
    engine.call([&](Debugger& debugger) {
        debugger.load(program);
        debugger.report(debugger.play(1));
        listen();
    });
    while (engine.view()->stopCount == 0) {
        listen();
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
    EXPECT_EQ(heard, expected);
}

TEST(Engine, KeepsTimeWithoutADeviceAndObeysDuringARunawayTrack) {
    Engine engine;
    engine.send([](Debugger& debugger) {
        debugger.load(
            test::bankOf("track t 1\n load v1, 1\n load v3, 30000\nagain:\n load v2, 0\nspin:\n inc v2\n cmp "
                         "v2, v3\n iflt spin\n wait_us v1\n jump again\n"));
        debugger.report(debugger.play(1));
    });
    ASSERT_TRUE(test::eventually([&] { return engine.view()->machine->now.time > 0; }));
    engine.send([](Debugger& debugger) { debugger.pause(); });
    EXPECT_TRUE(test::eventually([&] { return engine.view()->state == RunState::Paused; }));
}

}  // namespace
}  // namespace trackside
