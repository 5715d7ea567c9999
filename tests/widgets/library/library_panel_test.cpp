#include <gmock/gmock.h>

#include "tests/support/game_files.h"
#include "tests/support/places.h"
#include "tests/support/sounds.h"
#include "tests/widgets/harness/harness.h"

namespace trackside {
namespace {

class LibraryPanel : public testing::Test {
protected:
    LibraryPanel() {
        folder.write("left.xa", test::noiseXa(22050));
        folder.write("right.xa", test::noiseXa(11025));
        folder.write("bank.ini",
                     "[Patches]\n1=Left,0,left.xa\n2=Right,0,right.xa\n3=Lost%n##,0,lost.xa\n"
                     "[HitLists]\n20=Steps,Left,Right\n21=Keys,60,64,67\n[Instruments]\n30=Lead,flute\n");
        ui.load(folder.write("bank.hasm",
                             "track walk 10\n loadl v1, 5000\n wait v1\n end\n"
                             "track rain 11\n nop\n end\n"));
    }

    const Machine& machine() { return ui.debugger().machine(); }
    const Player& newestPlayer() { return machine().players.back(); }
    const Voice& newestVoice() { return machine().voices.at(newestPlayer().generator); }

    test::TempFolder folder;
    test::Harness ui{"library"};
};

TEST(EmptyLibraryPanel, SaysHowToFillIt) {
    EXPECT_TRUE(test::Harness("library").shows("Open a bank"));
}

TEST_F(LibraryPanel, ListsEveryKindAndKeepsNamesAsText) {
    for (const char* text : {"Tracks", "walk", "Hit lists", "2 sounds", "3 values", "Instruments", "Patches",
                             "1.00 s", "Lost%n##"}) {
        EXPECT_TRUE(ui.shows(text)) << text;
    }
    ui.hover("Lost%n##");
    EXPECT_TRUE(ui.shows("Cannot be played"));
}

TEST_F(LibraryPanel, PlaysUpdatesAndStopsATrackWithArguments) {
    ui.click("Arguments");
    ui.type("3, 0x10");
    ui.click("Play walk");
    ui.play(100);
    EXPECT_EQ(newestPlayer().track, 10U);
    EXPECT_EQ(newestPlayer().registers[2], 16);

    ui.click("walk");
    ui.click("Arguments");
    ui.type(" 9");
    ui.click("Update");
    EXPECT_EQ(newestPlayer().registers[3], 9);

    ui.click("Stop walk");
    EXPECT_TRUE(machine().idle());
    EXPECT_FALSE(ui.find("Stop walk"));
}

TEST_F(LibraryPanel, RefusesArgumentsThatAreNoNumbers) {
    ui.click("Arguments");
    ui.type("1.5");
    ui.click("Play walk");
    EXPECT_TRUE(machine().players.empty());
    EXPECT_TRUE(ui.shows("must be a whole number"));
}

TEST_F(LibraryPanel, PlaysPatchesInstrumentsAndListsByHand) {
    ui.click("Play Right");
    EXPECT_EQ(newestVoice().patch->name, "Right");
    ui.click("Stop Right");
    EXPECT_TRUE(machine().idle());
    for (const char* expected : {"Left", "Right", "Left"}) {
        ui.click("Play Steps");
        EXPECT_EQ(newestVoice().patch->name, expected);
    }
    ui.click("Arguments");
    ui.type("67");
    ui.click("Play Lead");
    EXPECT_EQ(newestVoice().semitone, 67);
    ui.finishRun();
    EXPECT_TRUE(machine().idle());
}

TEST_F(LibraryPanel, OpensAHitList) {
    EXPECT_FALSE(ui.find("Play Left", 1));
    ui.click("Open Steps");
    EXPECT_TRUE(ui.find("Play Left", 1));
}

TEST_F(LibraryPanel, LoadsAndUnloadsAPatch) {
    const SamplePtr sample = machine().program->patch(1)->sample;
    ui.click("Left");
    ui.click("Unload");
    ui.click("Load");
    EXPECT_TRUE(sample->isLoaded());
    ui.click("Unload");
    EXPECT_FALSE(sample->isLoaded());
}

TEST_F(LibraryPanel, LeadsToTheCodeOrTheDefinition) {
    ui.click("rain");
    EXPECT_EQ(ui.documents().active()->cursor().line + 1, 6);
    EXPECT_EQ(ui.context().selection().track, 11U);
    ui.rightClick("Right");
    ui.click("Go to definition");
    EXPECT_EQ(ui.documents().active()->path(), folder.path("bank.ini"));
    EXPECT_EQ(ui.documents().active()->cursor().line + 1, 3);
}

TEST_F(LibraryPanel, ShowsOneKind) {
    ui.click("Show only");
    ui.click("Instruments");
    EXPECT_TRUE(ui.shows("Lead"));
    EXPECT_FALSE(ui.shows("walk"));
}

TEST(FullLibraryPanel, IsSearchedAndPlayedFromTheKeyboard) {
    const test::TempFolder folder;
    test::Harness ui("library");
    ui.load(test::writeSimsInstall(folder));
    EXPECT_FALSE(ui.shows("vox_4299"));
    ui.run("library.search");
    ui.type("VOX 4299");
    EXPECT_TRUE(ui.shows("vox_4299"));
    EXPECT_FALSE(ui.shows("vox_0"));
    ui.type("\n");
    EXPECT_EQ(ui.debugger().machine().nameOf(ui.debugger().machine().players.back()), "vox_4299");

    ui.press(ui::Key::A, ui::kCtrl);
    ui.type("0x6d31");
    EXPECT_TRUE(ui.shows("vox_4152"));
    ui.press(ui::Key::A, ui::kCtrl);
    ui.type("voice7\\take_1");
    ui.press(ui::Key::Down);
    ui.press(ui::Key::Down);
    EXPECT_EQ(ui.context().selection().patch, 157U);
    ui.type("zz");
    EXPECT_TRUE(ui.shows("Nothing matches"));
}

}  // namespace
}  // namespace trackside
