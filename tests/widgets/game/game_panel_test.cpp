#include <gmock/gmock.h>

#include "tests/support/places.h"
#include "tests/widgets/harness/harness.h"

namespace trackside {
namespace {

class GamePanel : public testing::Test {
protected:
    void enter(std::string_view field, const std::string& text) {
        ui.click(field);
        ui.press(ui::Key::A, ui::kCtrl);
        ui.type(text + "\n");
    }

    const Machine& machine() { return ui.debugger().machine(); }
    std::int32_t valueOf(std::string_view name) {
        return machine()
            .players.back()
            .registers[hit::registerNamed(machine().program->dialect, name)->number];
    }

    void loadSims() {
        folder.write(
            "set.hot",
            "[Track]\n7=0,ask,1024,0,20,3,20,@tkd_ask\n[EventMapping]\ngreet=kSndobPlay,7\nhush=kKillAll\n");
        ui.load(folder.write(
            "set.hasm",
            "dialect sims1\nask:\n loadb v1, 0\n getsrcdatafield v2, arg1, v1\n set v3, SimSpeed\n"
            " loadb v4, 100\n wait v4\n end\n"));
    }

    test::TempFolder folder;
    test::Harness ui{"game"};
};

TEST_F(GamePanel, SaysHowToFillIt) {
    EXPECT_TRUE(ui.shows("Open a bank or a game's files"));
}

TEST_F(GamePanel, FiresEventsWithArguments) {
    loadSims();
    enter("Arguments", "42");
    ui.click("Fire greet");
    ui.play(100);
    EXPECT_EQ(valueOf("arg1"), 42);
    enter("Search events", "hus");
    EXPECT_TRUE(machine().idle());
}

TEST_F(GamePanel, SetsWhatTracksAskOfAnObjectAndOfTheGame) {
    loadSims();
    ui.click("Objects");
    ui.click("male");
    ui.click("child");
    enter("Object", "5");
    enter("Value of mood", "-7");
    ui.click("Globals");
    enter("Value of SimSpeed", "3");
    ui.click("Events");
    ui.click("Fire greet");
    ui.play(100);
    EXPECT_EQ(valueOf("v2"), 2);
    EXPECT_EQ(valueOf("v3"), 3);
    EXPECT_EQ(machine().sourceField(5, 14), -7);
    EXPECT_EQ(machine().sourceField(6, 14), 0);
}

TEST_F(GamePanel, SetsGroupVolumesAndTheTick) {
    loadSims();
    ui.click("Levels");
    enter("Tick length", "5");
    const ui::Rect slider = ui.rectOf("Voices volume");
    ui.drag(slider.centre(), {0, slider.centre().y});
    EXPECT_EQ(machine().tick, 5 * kMillisecond);
    EXPECT_THAT(machine().groupVolumes, testing::ElementsAre(testing::_, 1024, 1024, 0));
}

TEST_F(GamePanel, OffersTheGlobalsThatTheCodeNamesAndKeepsThemOverARestart) {
    ui.load(folder.write("a.hasm", "dialect sc4\ntrack ask 1\n setgl v1, 0x12345678\n end\n"));
    ui.click("Globals");
    enter("Value of g0x12345678", "9");
    enter("Add by number", "300");
    EXPECT_TRUE(ui.shows("g300"));
    ui.debugger().restart();
    ui.click("Events");
    ui.click("Fire");
    ui.finishRun();
    EXPECT_EQ(valueOf("v1"), 9);
}

TEST_F(GamePanel, MakesUpAnEventOfAnyType) {
    loadSims();
    ui.click("Fire greet");
    ui.play(20);
    ui.click("Make up an event");
    ui.click("Event type");
    ui.click("SetPan");
    enter("Arguments", "100");
    EXPECT_EQ(valueOf("pan"), 100);
    enter("Event track", "nobody");
    EXPECT_TRUE(ui.shows("There is no track 'nobody'"));
}

}  // namespace
}  // namespace trackside
