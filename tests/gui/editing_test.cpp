#include <gmock/gmock.h>

#include <csignal>
#include <filesystem>

#include "tests/gui/harness/desktop.h"
#include "tests/gui/harness/listening.h"
#include "tests/support/waiting.h"

namespace trackside::test {
namespace {

constexpr std::string_view kOneNoteTune =
    "instrument S SINE\nNUM_VOICES 1\nTIME_STEP_MS 3000\nTAB | A4 3000 S |\n";

bool anyDraftHolds(const std::string& home, std::string_view text) {
    std::error_code error;
    for (std::filesystem::recursive_directory_iterator entry(home, error), end; entry != end;
         entry.increment(error)) {
        const bool isDraft =
            entry->path().parent_path().filename() == "recovery" && entry->path().extension() == ".json";
        if (isDraft && contentsOf(entry->path()).find(text) != std::string::npos) return true;
    }
    return false;
}

TEST(EditingJourney, ChangeANoteSaveAndPlayAgain) {
    Desktop desktop;
    const std::string path = desktop.folder().write("my tunes/één noot.ct", kOneNoteTune);
    desktop.startSound();
    desktop.launch({path});
    ASSERT_TRUE(desktop.soundIsConnected());
    desktop.keys({"F5"});
    ASSERT_TRUE(desktop.hears([](std::span<const float> sound) { return holdsPitch(sound, 440); }));

    desktop.keys({"shift+F5", "ctrl+g"});
    desktop.type("4:7");
    desktop.keys({"Return", "Delete", "Delete"});
    desktop.type("E5");
    desktop.keys({"ctrl+s", "F5"});
    EXPECT_TRUE(desktop.hears([](std::span<const float> sound) { return holdsPitch(sound, 659.26); }));
    EXPECT_THAT(contentsOf(path), testing::EndsWith("TAB | E5 3000 S |\n"));
}

TEST(EditingJourney, WhatWasTypedComesBackAfterAKill) {
    Desktop desktop;
    const std::string path = desktop.folder().write("tune.ct", kOneNoteTune);
    const std::string line =
        "; The Quick brown fox, typed as fast as the X server takes it: 0123456789 (|#&)";
    desktop.launch({path});
    desktop.type(line);
    desktop.keys({"Return"});
    ASSERT_TRUE(eventually([&] { return anyDraftHolds(desktop.folder().path(), line + "\\n"); }));
    desktop.program().end(SIGKILL);
    EXPECT_EQ(contentsOf(path), kOneNoteTune);

    desktop.launch();
    desktop.keys({"Return", "ctrl+s"});
    EXPECT_TRUE(eventually([&] { return contentsOf(path) == line + "\n" + std::string(kOneNoteTune); }));
}

}  // namespace
}  // namespace trackside::test
