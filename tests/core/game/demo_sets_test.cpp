// The behaviour that the corpus describes for its two sets, from their files to the machine's notes.
#include <gmock/gmock.h>

#include <filesystem>

#include "core/game/game_inputs.h"
#include "core/machine/inputs.h"
#include "core/machine/run.h"
#include "tests/support/opening.h"
#include "tests/support/places.h"
#include "tests/support/sounds.h"

namespace trackside {
namespace {

using testing::Each;
using testing::ElementsAre;
using testing::IsEmpty;

class DemoSet : public testing::Test, Observer {
protected:
    void open(const std::string& path) {
        const Opened opened = openProgram(path);
        EXPECT_THAT(test::messagesOf(opened.diagnostics), IsEmpty());
        machine.emplace(opened.program);
    }

    void give(const Input& input) { applyInput(*machine, input, *this); }

    void fire(std::string_view event, Arguments arguments = {}) {
        player = applyInput(
            *machine, input::FireEvent{*machine->program->findEvent(event), std::move(arguments)}, *this);
    }

    void play(int milliseconds) {
        run(*machine, {.until = {machine->now.time + milliseconds * Micros{1000}}, .runsChip = false}, *this);
    }

    std::int32_t valueOf(std::string_view name) const {
        return machine->player(player)
            ->registers[hit::registerNamed(machine->program->dialect, name)->number];
    }

    std::optional<Machine> machine;
    PlayerId player = 0;
    std::vector<Id> played;

private:
    void onEvent(const Event& event) override {
        EXPECT_NE(event.kind, Event::Kind::TrackError) << event.text;
        if (event.kind == Event::Kind::NoteStarted) played.push_back(event.patch->id);
    }
};

class Ts1Demo : public DemoSet {
    void SetUp() override {
        REQUIRE_CORPUS();
        open(test::corpusPath("hit/synthetic/ts1demo.hit"));
    }
};

/// The set comes without samples and lists, so they are put beside a copy of it.
class TsoDemo : public DemoSet {
    void SetUp() override {
        REQUIRE_CORPUS();
        for (const std::string name : {"tsodemo.hit", "tsodemo.hsm", "tsodemo.evt"}) {
            std::filesystem::create_symlink(test::corpusPath("hit/synthetic/" + name), folder_.path(name));
        }
        for (const std::string id : {"1", "2", "3"})
            folder_.write("0000000" + id + ".xa", test::noiseXa(2205));
        folder_.write("8000000A.hls", "1-3");
        folder_.write("8000000B.hls", "1");
        folder_.write("8000000C.hls", "2");
        folder_.write("A0000006.trk", "TKDT,2,hum,3,ETKD");
        open(folder_.path("tsodemo.hit"));
    }

    test::TempFolder folder_;
};

TEST_F(Ts1Demo, RampsVolumeByTicks) {
    fire("sims_loadloop");
    play(1000);
    EXPECT_EQ(valueOf("vol"), 4);
    fire("fade_in");
    play(130);
    EXPECT_EQ(valueOf("vol"), 3 * 64);
    play(1000);
    EXPECT_EQ(valueOf("vol"), 1024);
    EXPECT_THAT(played, ElementsAre(1, 2));
}

TEST_F(Ts1Demo, NeverPicksTheSameStepTwiceRunning) {
    for (int round = 0; round < 10; ++round, play(2000)) fire("three_steps");
    ASSERT_EQ(played.size(), 30U);
    EXPECT_EQ(std::ranges::adjacent_find(played), played.end());
    EXPECT_THAT(played, Each(testing::AnyOf(1, 2, 3)));
}

TEST_F(Ts1Demo, ChoosesAVoiceByGender) {
    give(input::SetSourceField{9, 0, 1});
    fire("by_gender", {8, 1024, 512});
    play(1000);
    fire("by_gender", {9, 1024, 512});
    play(1000);
    EXPECT_THAT(played, ElementsAre(3, testing::AnyOf(1, 4)));
    EXPECT_EQ(machine->sequenceGroups.at(2).track, 1004U);
    EXPECT_THAT(game::findUsedInputs(*machine->program).sourceFields, ElementsAre(0));
}

TEST_F(Ts1Demo, DucksWhileTheStingPlays) {
    fire("sting");
    play(100);
    EXPECT_EQ(machine->player(player)->duckRequest, 30);
    EXPECT_THAT(valueOf("pitch"), testing::AllOf(testing::Ge(3400), testing::Lt(3800)));
    play(1000);
    EXPECT_EQ(machine->player(player)->duckRequest, 0);
}

TEST_F(Ts1Demo, FadesTheHumThroughItsTargetAndKillsIt) {
    fire("hum");
    const PlayerId hum = player;
    play(1000);
    EXPECT_GE(played.size(), 3U);
    fire("stop_hum");
    play(1000);
    player = hum;
    EXPECT_EQ(valueOf("vol"), 0);
    EXPECT_TRUE(machine->idle());
}

TEST_F(Ts1Demo, ComputesWithFlagsFromWrites) {
    fire("arith");
    play(100);
    EXPECT_THAT((std::array{valueOf("v1"), valueOf("v4"), valueOf("v5")}), ElementsAre(14, -6, 2));
}

TEST_F(TsoDemo, ChoosesAListByTheHour) {
    EXPECT_THAT(game::findUsedInputs(*machine->program).globals, ElementsAre(0x81));
    for (const int hour : {9, 22}) {
        give(input::SetRegister{{0, {0x81, true}}, hour});
        fire("by_hour");
        play(1000);
    }
    EXPECT_THAT(played, ElementsAre(1, 2));
}

TEST_F(TsoDemo, CallsAndIndexesLists) {
    fire("sting");
    play(1000);
    fire("three_steps");
    play(1000);
    EXPECT_THAT(played, ElementsAre(2, testing::_, testing::_, testing::_));
}

TEST_F(TsoDemo, LoopsUntilAnotherTrackStopsIt) {
    fire("hum");
    play(1000);
    EXPECT_FALSE(machine->idle());
    fire("stop_hum");
    play(1000);
    EXPECT_TRUE(machine->idle());
    EXPECT_THAT(played, ElementsAre(3));
}

}  // namespace
}  // namespace trackside
