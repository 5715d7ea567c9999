#include "tests/support/banks.h"
#include "tests/widgets/debug/debugged_bank.h"
#include "tests/widgets/timeline/long_history.h"
#include "widgets/timeline/scrubber.h"
#include "widgets/timeline/time_window.h"
#include "widgets/timeline/timeline_index.h"

namespace trackside::test {
namespace {

using ui::Key;

/// Paused at 700 ms, after four notes of `walk`, with all of that in sight.
struct WalkedTimeline : DebuggedBank {
    WalkedTimeline() : DebuggedBank("timeline") {
        startPlaying(kWalk, 700);
        pause();
        click("Show the whole history");
    }

    float cursorX() { return rectOf("Time cursor").min.x; }
};

TEST(Timeline, AClickOnANoteGoesToTheInstructionThatStartedIt) {
    WalkedTimeline ui;
    ui.hover("D4");
    EXPECT_TRUE(ui.shows("walk, player 1, bank.hasm:16")) << ui.screenText();
    ui.click(ui.rectOf("D4").centre());
    EXPECT_EQ(ui.valueOf("time"), 400);
    EXPECT_EQ(ui.valueOf("line"), kNoteLine);
    EXPECT_EQ(ui.debugger().machine().lastNote, 2);
    EXPECT_TRUE(ui.shows("D#4"));
}

TEST(Timeline, DraggingTheCursorSeeksAndLogsOneStop) {
    WalkedTimeline ui;
    const std::size_t logged = ui.debugger().messages().end();
    const ImVec2 from = ui.rectOf("Time cursor").centre();
    const ImVec2 to((from.x + ui.rectOf("Time").min.x) / 2, from.y);
    ui.drag(from, to);
    EXPECT_NEAR(ui.valueOf("time"), 347, 5);
    EXPECT_NEAR(ui.cursorX(), to.x, 1.5);
    EXPECT_EQ(ui.debugger().messages().end(), logged + 1);
}

TEST(Timeline, ZoomsAroundThePointerAndPansWithoutSeeking) {
    WalkedTimeline ui;
    ui.debugger().seek(300 * kMillisecond);
    ui.settle();
    const ImVec2 point(ui.cursorX(), ui.rectOf("Lane of generator 14").centre().y);
    ui.wheel(point, 5);
    EXPECT_NEAR(ui.cursorX(), point.x, 4);
    EXPECT_FALSE(ui.shows("D#4"));
    const float before = ui.cursorX();
    ui.drag(point + ImVec2(50, 0), point + ImVec2(250, 0));
    EXPECT_NEAR(ui.cursorX(), before + 200, 1.5);
    EXPECT_EQ(ui.valueOf("time"), 300);
}

TEST(Timeline, FollowsPlayback) {
    WalkedTimeline ui;
    ui.startPlaying(kCrowd, 900);
    EXPECT_TRUE(ui.find("Time cursor"));
    EXPECT_FALSE(ui.shows("C#4"));
}

TEST(Timeline, KeysGoFromNoteToNoteAndToTheEnds) {
    WalkedTimeline ui;
    std::vector<int> times;
    for (const Key key : {Key::Left, Key::Left, Key::Right, Key::Home, Key::End}) {
        ui.press(key);
        times.push_back(ui.valueOf("time"));
    }
    EXPECT_EQ(times, (std::vector{600, 400, 600, 0, 700}));
}

TEST(Timeline, MarksAStealWithItsSentence) {
    DebuggedBank ui("timeline");
    ui.debugger().apply(input::SetUsableGenerators{1});
    ui.startPlaying(kWalk, 50);
    ui.startPlaying(kCrowd, 700);
    ui.click("Show the whole history");
    ui.hover("Stolen generator");
    EXPECT_TRUE(ui.shows("0.050 s: crowd (asked 90")) << ui.screenText();
    ui.click("Refused note");
    EXPECT_EQ(ui.valueOf("time"), 200);
    EXPECT_EQ(ui.valueOf("line"), kNoteLine);
}

TEST(Timeline, TheCutEndOfANoteLeadsToTheThief) {
    DebuggedBank ui("timeline");
    ui.debugger().apply(input::SetUsableGenerators{1});
    ui.startPlaying(kWalk, 50);
    ui.startPlaying(kCrowd, 100);
    ui.pause();
    ui.click("Show the whole history");
    EXPECT_FALSE(ui.find("Lane of generator 1"));
    ui.click("Stolen end");
    EXPECT_EQ(ui.valueOf("time"), 50);
    EXPECT_EQ(ui.debugger().selected(), 2);
}

TEST(Timeline, ForgetsADroppedFuture) {
    WalkedTimeline ui;
    ui.debugger().seek(250 * kMillisecond);
    ASSERT_TRUE(ui.debugger().setRegister("semitone", "70"));
    ui.debugger().resume();
    ui.play(450);
    EXPECT_TRUE(ui.shows("B4")) << ui.screenText();
    EXPECT_FALSE(ui.shows("D#4"));
}

TEST(Timeline, AStripShowsGeneratorsOrPlayersAndPlots) {
    WalkedTimeline ui;
    EXPECT_TRUE(ui.find("Lane of walk"));
    ui.debugger().plotWatch(ui.debugger().watches().add("v3 * 11"), true);
    ui.resize({1280, 240});
    EXPECT_FALSE(ui.find("Lane of walk"));
    ui.click("Lanes for players");
    EXPECT_TRUE(ui.find("Lane of walk"));
    ui.hover("Plot of v3 * 11");
    EXPECT_TRUE(ui.shows("v3 * 11 = 33")) << ui.screenText();
}

TEST(Timeline, ALowStripKeepsItsRowsApartAndScrollsLanesThatCanBeRead) {
    DebuggedBank ui("timeline");
    for (int note = 0; note <= synth::kGeneratorCount; ++note) ui.startPlaying(kCrowd, 40);
    ui.pause();
    ui.resize({740, 220});
    ui.click("Show the whole history");
    EXPECT_LE(ui.rectOf("Stolen generator").max.y, ui.rectOf("Waveform").min.y);
    EXPECT_GE(ui.rectOf("Lane of generator 0").height(), 11);
    EXPECT_FALSE(ui.find("Lane of generator 14"));

    ui.wheel(ui.rectOf("Scroll bar of the lanes").centre(), -10);
    EXPECT_FALSE(ui.find("Lane of generator 0"));
    const ImVec2 last = ui.rectOf("Lane of generator 14").centre();
    ui.drag(last - ImVec2(0, 40), last);
    EXPECT_FALSE(ui.find("Lane of generator 14"));
    ui.click("Stolen generator");
    EXPECT_TRUE(ui.find("Lane of generator 0"));
}

TEST(Timeline, DrawsNoMoreForALongHistoryThanThePixelsNeed) {
    DebuggedBank ui("timeline");
    const auto view = std::make_shared<const View>(withAnHourOfHistory(ui.context().view(), 100'000));
    ui.beforeFrame = [&] { ui.context().setView(view); };
    ui.settle();
    ui.run("timeline.fit");
    for (int zoom = 0; zoom < 7; ++zoom) {
        EXPECT_LT(ImGui::GetDrawData()->TotalVtxCount, 50'000) << zoom;
        ui.wheel(ui.rectOf("Time").centre(), 6);
    }
    EXPECT_TRUE(ui.shows("C4"));
}

TEST(Scrubber, HasOneSeekInFlightAndSkipsToTheNewestTime) {
    std::vector<std::function<void(Debugger&)>> sent;
    editor::DocumentSet documents;
    ui::Context context({.send = [&](auto command) { sent.push_back(command); }}, documents);
    ui::Scrubber scrubber;
    for (const Micros time : {10, 20, 30}) {
        scrubber.dragTo(time);
        scrubber.update(context);
    }
    EXPECT_EQ(sent.size(), 1U);
    EXPECT_EQ(scrubber.target(), 30);
}

TEST(TimelineIndex, GivesPlayersThatOverlapLanesOfTheirOwn) {
    View view;
    for (const auto& [from, to] : {std::pair<Micros, Micros>{0, 10}, {5, 30}, {10, 20}})
        view.timeline.players.push({{from}, {to}, 7, true});
    ui::TimelineIndex index;
    index.update(std::make_shared<View>(view));
    ASSERT_EQ(index.playerLanes().size(), 2U);
    EXPECT_EQ(index.playerLanes()[0]->lives.record(1), 3U);
}

/// All that an index holds, as numbers.
std::vector<std::int64_t> contentsOfIndex(const ui::TimelineIndex& index, int watch, std::size_t peaks) {
    std::vector<std::int64_t> all{index.generatorsUsed()};
    const auto add = [&](const ui::Strand& strand) {
        for (std::size_t at = 0; at < strand.size(); ++at)
            all.insert(all.end(), {strand.time(at), static_cast<std::int64_t>(strand.record(at))});
        all.push_back(-1);
    };
    for (int generator = 0; generator < synth::kGeneratorCount; ++generator) add(index.notesOn(generator));
    for (int kind = 0; kind < ui::kMarkKindCount; ++kind) add(index.marks(static_cast<Mark::Kind>(kind)));
    for (const ui::PlayerLane* lane : index.playerLanes()) {
        add(lane->lives);
        add(lane->notes);
    }
    for (std::size_t at = 0; at + 9 < peaks; ++at) all.push_back(index.peaks().over({at, at + 9}).high);
    for (std::size_t at = 0; at < index.plot(watch).end(); ++at)
        all.push_back(index.plot(watch).over({at, at + 9}).low);
    return all;
}

TEST(TimelineIndex, AfterInputsInThePastIsTheSameAsOneMadeAnew) {
    Debugger debugger({.sampleRate = 8000});
    debugger.load(
        bankOf("track spawn 1\n load v1, 2\n load v2, 2\n load v3, 5\nagain:\n play_trk v1\n"
               " rand v4, v2, v3\n wait v4\n jump again\n"
               "track blip 2\n load patch, 902\n note_on v1\n load v2, 7\n wait v2\n end\n"));
    ASSERT_TRUE(debugger.play(1));
    const int watch = debugger.watches().add("v4 + time");
    debugger.plotWatch(watch, true);
    ui::TimelineIndex index;
    Random random(1);
    for (int round = 0; round < 10; ++round) {
        debugger.resume();
        debugger.advance(900 * kMillisecond);
        if (round % 3 != 2) index.update(debugger.view());
        debugger.seek(debugger.machine().now.time - (1 + random.below(800)) * kMillisecond);
        debugger.apply(input::SetUsableGenerators{1 + static_cast<int>(random.below(15))});
        if (round % 3 == 1) continue;
        index.update(debugger.view());
        ui::TimelineIndex anew;
        anew.update(debugger.view());
        const std::size_t peaks = anew.peaks().end();
        EXPECT_LE(index.peaks().end(), debugger.timeline().peaks.end());
        ASSERT_EQ(contentsOfIndex(index, watch, peaks), contentsOfIndex(anew, watch, peaks)) << round;
    }
    EXPECT_GT(debugger.timeline().notes.size(), 1000U);
}

TEST(TimelineIndex, KeepsNearlyAllThatALogHasNotTakenBack) {
    SharedLog<int> log;
    for (int entry = 0; entry < 10'000; ++entry) log.push(entry);
    const SharedLog<int> before = log;
    log.dropFrom(7000);
    log.edit(5) = 0;
    for (int entry = 7000; entry < 12'000; ++entry) log.push(entry);
    EXPECT_LE(ui::keptEnd(before, log), 7000U);
    EXPECT_GT(ui::keptEnd(before, log), 6800U);
    EXPECT_EQ(ui::keptEnd(before, SharedLog<int>()), 0U);
}

TEST(Strand, GroupsCoverARangeAndNeverBridgeAGap) {
    ui::Strand strand;
    for (std::size_t index = 0; index < 5000; ++index)
        strand.add(static_cast<Micros>(index + index / 777 * 10000), index);
    std::size_t next = 13;
    int groups = 0;
    strand.forEachGroup({next, 4990}, 100, [&](ui::IndexRange group) {
        EXPECT_EQ(std::exchange(next, group.end), group.first);
        EXPECT_LT(strand.time(group.end - 1) - strand.time(group.first), 100);
        ++groups;
    });
    EXPECT_EQ(next, 4990U);
    EXPECT_LT(groups, 150);
}

TEST(Extremes, AgreeWithAPlainSearch) {
    Random random(1);
    std::vector<int> values;
    ui::Extremes<std::int32_t> extremes(5);
    while (values.size() < 70) {
        values.push_back(static_cast<int>(random.below(1000)) - 500);
        extremes.push({values.back(), values.back()});
        for (std::size_t first = 0; first < values.size(); ++first) {
            const auto [low, high] = std::ranges::minmax(std::span(values).subspan(first));
            const auto bounds = extremes.over({first + 5, 1000});
            ASSERT_EQ(std::pair(bounds.low, bounds.high), std::pair(low, high));
        }
    }
    EXPECT_TRUE(extremes.over({0, 5}).empty());
}

TEST(Ruler, HasRoundStepsAndOnlyTheDecimalsNeeded) {
    for (Micros least = 1; least < 100'000 * kSecond; least += least / 3 + 1) {
        const ui::RulerSteps steps = ui::rulerSteps(least);
        EXPECT_GE(steps.labelled, least);
        EXPECT_EQ(steps.labelled % steps.fine, 0);
    }
    EXPECT_EQ(ui::rulerLabel(62'500'000, 500 * kMillisecond), "1:02.5");
    EXPECT_EQ(ui::rulerLabel(12'480'999, kMillisecond), "0:12.480");
    EXPECT_EQ(ui::rulerLabel(3720 * kSecond, 60 * kSecond), "1:02:00");
}

}  // namespace
}  // namespace trackside::test
