#include "app/settings/settings_store.h"

#include <gmock/gmock.h>

#include <filesystem>

#include "tests/support/places.h"

namespace trackside::app {
namespace {

using testing::HasSubstr;

Settings settingsOfFirstRelease() {
    const std::string source = "/banks/шаги.hasm";
    const std::vector<std::string> program{"/banks/шаги.hit"};
    const ui::Layout voices{.stacked = true,
                            .parts = {{.share = 3, .tabs = {"editor"}, .front = "editor"},
                                      {.share = 1.5F, .tabs = {"console", "steals"}, .front = "steals"}}};
    return {.preferences = {ui::Theme::Light,
                            120,
                            false,
                            "Voices",
                            {{"Voices", voices}},
                            program,
                            {{"library.search", "step"}}},
            .sound = {{"pulse", "Built-in Audio"}, 512},
            .window = {1280, 720, true},
            .session = {{{source, 12, 5, program}}, source, program},
            .breakpoints = {{.location = {source, 12},
                             .condition = "v1 > 2",
                             .hitCondition = "% 5",
                             .logMessage = "v1 is {v1}",
                             .track = "walk",
                             .enabled = false},
                            {.location = {.address = 27}},
                            {.kind = BreakKind::Register, .registerName = "vol"}},
            .watches = {"gen[0].priority"},
            .stopsOnErrors = false};
}

class SettingsStoreTest : public testing::Test {
protected:
    test::TempFolder folder;
    SettingsStore store{folder.path("config"), folder.path("state")};
    Diagnostics warnings;
};

TEST_F(SettingsStoreTest, TheFirstReleasesFilesOpen) {
    for (const std::string name : {"config/settings.json", "state/session.json"}) {
        folder.write(name, test::contentsOf(
                               test::projectPath("tests/fixtures/settings-1" + name.substr(name.find('/')))));
    }
    EXPECT_EQ(store.load(warnings), settingsOfFirstRelease());
    EXPECT_TRUE(warnings.empty());
}

TEST_F(SettingsStoreTest, WhatIsSavedComesBack) {
    EXPECT_EQ(store.load(warnings), Settings());
    ASSERT_TRUE(store.save(settingsOfFirstRelease()));
    EXPECT_EQ(SettingsStore(folder.path("config"), folder.path("state")).load(warnings),
              settingsOfFirstRelease());
    EXPECT_TRUE(warnings.empty());
}

TEST_F(SettingsStoreTest, ADamagedFileIsSetAsideAndTheOtherStillCounts) {
    folder.write("config/settings.json", R"({"version": 1, "zoom": 150})");
    for (const std::string& damaged :
         {std::string(), std::string(R"({"version": 1, "wat)"), std::string("[1]"),
          std::string(R"({"version": 1, "watches": ["a"], "layouts": 3})"),
          std::string(R"({"version": 1, "breakpoints": [{"kind": "?"}]})"), std::string(100'000, '[')}) {
        folder.write("state/session.json", damaged);
        warnings.clear();
        EXPECT_EQ(store.load(warnings), (Settings{.preferences = {.zoom = 150}}));
        ASSERT_EQ(warnings.size(), 1);
        EXPECT_THAT(warnings[0].message, HasSubstr("set aside"));
        EXPECT_EQ(test::contentsOf(folder.path("state/session.json.damaged")), damaged);
        EXPECT_FALSE(std::filesystem::exists(folder.path("state/session.json")));
    }
}

TEST_F(SettingsStoreTest, ANewerFileIsNeitherReadNorOverwritten) {
    const std::string newer = R"({"version": 2, "zoom": 150})";
    const std::string path = folder.write("config/settings.json", newer);
    EXPECT_EQ(store.load(warnings), Settings());
    ASSERT_EQ(warnings.size(), 1);
    EXPECT_THAT(warnings[0].message, HasSubstr("newer"));
    ASSERT_TRUE(store.save(settingsOfFirstRelease()));
    EXPECT_EQ(test::contentsOf(path), newer);
}

TEST_F(SettingsStoreTest, ValuesOutOfRangeAreBroughtIntoIt) {
    folder.write("config/settings.json",
                 "\xEF\xBB\xBF{\"version\": 1, \"zoom\": 1e30,\r\n\"bufferFrames\": -4, \"later\": []}");
    const Settings settings = store.load(warnings);
    EXPECT_EQ(settings.preferences.zoom, ui::kMaxZoom);
    EXPECT_EQ(settings.sound.bufferFrames, kBufferSizes.front());
}

TEST_F(SettingsStoreTest, ALayoutNestedWithoutEndIsDamage) {
    std::string opening;
    std::string closing;
    for (int depth = 0; depth < 20'000; ++depth) {
        opening += R"({"parts": [)";
        closing += "]}";
    }
    folder.write("state/session.json", R"({"version": 1, "layouts": {"Debug": )" + opening + closing + "}}");
    EXPECT_EQ(store.load(warnings), Settings());
    EXPECT_EQ(warnings.size(), 1);
}

TEST_F(SettingsStoreTest, AFileNameThatIsNotUtf8DoesNotStopTheSaving) {
    ASSERT_TRUE(store.save({.preferences = {.recentFiles = {"/caf\xE9.ct"}}, .watches = {"v1"}}));
    EXPECT_EQ(store.load(warnings).watches, std::vector<std::string>{"v1"});
}

}  // namespace
}  // namespace trackside::app
