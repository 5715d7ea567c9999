#include <gtest/gtest.h>

#include "core/base/files.h"
#include "core/sample/sample_file.h"
#include "tests/support/waiting.h"
#include "tests/widgets/compose/composer.h"

namespace trackside {
namespace {

using ui::Key;

constexpr std::string_view kOneSecond =
    "instrument S SINE\nNUM_VOICES 1\nTIME_STEP_MS 500\nTAB | A4 500 S |\nTAB | A5 500 S |\n";

bool comesToShow(test::Harness& ui, std::string_view text) {
    return test::eventually([&] {
        ui.rest(0.05F);
        return ui.shows(text);
    });
}

double secondsOfFile(const std::string& path) {
    const Result<SampleFormat> format = sampleFromFile(path, false)->format();
    return format ? static_cast<double>(format->frames) / format->rate : -1;
}

TEST(Export, WritesEachFormatFromTheUnsavedTextWithoutItsLoop) {
    test::Composer ui("score", kOneSecond);
    ui.press(Key::End);
    ui.type("q");
    ui.document().setLoop(editor::LineSpan{3, 3});
    for (const auto& [format, name] :
         {std::pair("WAV", "tune.wav"), {"FLAC", "tune.flac"}, {"Ogg", "tune.ogg"}}) {
        ui.press(Key::E, ui::kCtrl);
        ui.click(format);
        ui.click("Export…");
        ui.press(Key::Enter);
        ASSERT_TRUE(comesToShow(ui, std::string("Exported ") + name)) << ui.screenText();
        EXPECT_NEAR(secondsOfFile(ui.folder.path(name)), 1.5, 0.03);
    }
}

TEST(Export, WarnsOfErrorsBeforeItWrites) {
    test::Composer ui("score", std::string(kOneSecond) + "TAB | A4 |\n");
    ui.press(Key::E, ui::kCtrl);
    EXPECT_TRUE(ui.shows("The tune has errors"));
}

TEST(Export, CancellingLeavesNoFile) {
    test::Composer ui("score", kOneSecond);
    ui.press(Key::E, ui::kCtrl);
    ui.click("Ogg");
    ui.click("Seconds");
    ui.type("80000\n");
    ui.press(Key::Enter);
    ASSERT_TRUE(ui.find("Progress"));
    ui.click("Cancel");
    EXPECT_TRUE(comesToShow(ui, "The export was cancelled"));
    EXPECT_FALSE(readFile(ui.folder.path("tune.ogg")));
}

TEST(Export, WritesTheChosenTrackOfABank) {
    const test::TempFolder folder;
    test::Harness ui("score");
    ui.load(folder.write("bank.hasm",
                         "track brief 1\n  loadb v1, 50\n  wait v1\n  end\ntrack longer 2\n  loadl v1, 250\n "
                         " wait v1\n  end\n"));
    ui.run("file.export_sound");
    ui.click("Track to export");
    ui.click("longer");
    ui.click("Export…");
    ui.press(Key::Enter);
    ASSERT_TRUE(comesToShow(ui, "Exported bank.wav"));
    EXPECT_NEAR(secondsOfFile(folder.path("bank.wav")), 0.25, 0.01);
}

TEST(Export, ATuneBecomesABankThatTheGridFollows) {
    test::Composer ui("score", kOneSecond);
    ui.run("file.export_bank");
    ui.press(Key::Enter);
    ASSERT_TRUE(comesToShow(ui, "Exported tune.hit"));
    ui.load(ui.folder.path("tune.hit"));
    ui.press(Key::F5);
    ui.play(600);
    EXPECT_TRUE(ui.rectOf("Playing row").contains(ui.rectOf("A5").centre()));
}

}  // namespace
}  // namespace trackside
