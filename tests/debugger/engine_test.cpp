#include "debugger/engine/engine.h"

#include <fmt/core.h>

#include "tests/debugger/session.h"
#include "tests/support/waiting.h"

namespace trackside {
namespace {

using test::DebugSession;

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

TEST(Margin, WidensOnAnUnderrunAndNarrowsAfterACalmMinute) {
    Margin margin;
    const Micros narrowest = margin.width();
    margin.notePlayed(59 * kSecond, 0);
    margin.notePlayed(kSecond, 1);
    const Micros wide = margin.width();
    EXPECT_GT(wide, narrowest);
    margin.notePlayed(59 * kSecond, 1);
    EXPECT_EQ(margin.width(), wide);
    margin.notePlayed(kSecond, 1);
    EXPECT_EQ(margin.width(), narrowest);
    margin.notePlayed(600 * kSecond, 1);
    EXPECT_EQ(margin.width(), narrowest);
}

/// Reads what the panels read, and says whether it all belongs to one moment.
bool isWhole(const View& view) {
    bool whole = view.machine->now <= view.historyEnd;
    for (std::size_t id = view.timeline.notes.first(); id < view.timeline.notes.end(); ++id)
        whole = whole && view.timeline.notes[id].started <= view.historyEnd;
    for (std::size_t line = view.messages.first(); line < view.messages.end(); ++line)
        whole = whole && !view.messages[line].text.empty();
    for (const Voice& voice : view.machine->voices) {
        std::array<float, 16> frames{};
        if (voice.isSample()) voice.patch->sample->read(0, frames);
        whole = whole && (voice.note == 0 || view.timeline.note(voice.note) != nullptr);
    }
    return whole;
}

TEST(Engine, ViewsStayWholeWhileATuneIsHeardEditedAndRewound) {
    const auto tune = [](int length) {
        return test::tuneOf(fmt::format(
            "instrument S SINE\nNUM_VOICES 2\nTIME_STEP_MS 10\nLABEL top\nTAB | C4 {0} S | E4 {0} S |\n"
            "TAB | G4 {0} S |\nGOTO top\n",
            length));
    };
    Engine engine;
    const std::jthread device([&](const std::stop_token& stop) {
        for (std::array<float, 512> block{}; !stop.stop_requested();
             std::this_thread::sleep_for(std::chrono::milliseconds(1)))
            engine.readAudio(block);
    });
    engine.call([&](Debugger& debugger) {
        debugger.load(tune(20));
        debugger.setTracing(true);
        debugger.report(debugger.play(debugger.program().autoStart));
    });
    for (int edit = 1; edit <= 12; ++edit) {
        const ProgramPtr edited = tune(20 + edit);
        engine.send([edited](Debugger& debugger) {
            debugger.seek(debugger.machine().now.time - 15 * kMillisecond);
            debugger.reload(edited);
            debugger.resume();
        });
        ASSERT_TRUE(test::eventually([&] {
            const ViewPtr view = engine.view();
            EXPECT_TRUE(isWhole(*view));
            return view->machine->program == edited && view->machine->now.time > edit * 30 * kMillisecond;
        }));
    }
}

}  // namespace
}  // namespace trackside
