// How the window gets on with what is around it: sound devices, the monitor and other programs.
#include <fmt/core.h>

#include <algorithm>
#include <csignal>

#include "tests/gui/harness/desktop.h"
#include "tests/gui/harness/listening.h"
#include "tests/support/waiting.h"

namespace trackside::test {
namespace {

constexpr std::string_view kEndlessTone =
    "instrument S SINE\nNUM_VOICES 1\nTIME_STEP_MS 1000\nLABEL top\nTAB | A4 1000 S |\nGOTO top\n";

bool holdsTheTone(std::span<const float> recording) {
    return holdsPitch(recording, 440);
}

bool isSilent(std::span<const float> recording) {
    return !recording.empty() && std::ranges::all_of(recording, [](float sample) { return sample == 0; });
}

void expectToneOnlyFrom(Desktop& desktop, Sink sink, Sink other) {
    desktop.rewindRecording();
    desktop.keys({"F5"});
    EXPECT_TRUE(desktop.hears(holdsTheTone, sink));
    EXPECT_TRUE(desktop.hears(isSilent, other));
}

TEST(SoundDeviceJourney, AnotherDeviceAndBufferAreUsedAtOnceAndAfterARestart) {
    // Three of the first buffers hold 16 ms, and three of the largest 128 ms.
    constexpr int kOnlyWithLargeBuffers = 60;
    Desktop desktop;
    ASSERT_NO_FATAL_FAILURE(desktop.startSound());
    ASSERT_NO_FATAL_FAILURE(desktop.launch({desktop.folder().write("tone.ct", kEndlessTone)}));
    expectToneOnlyFrom(desktop, Sink::Speakers, Sink::Headphones);
    EXPECT_LT(desktop.millisecondsBuffered(), kOnlyWithLargeBuffers);

    desktop.keys({"alt+r", "End", "Return", "Right", "Right", "Right"});
    // The list of devices comes a moment after the dialog.
    ASSERT_TRUE(desktop.hears(
        [&](std::span<const float> recording) {
            desktop.keys({"Down"});
            return holdsTheTone(recording);
        },
        Sink::Headphones));
    desktop.keys({"Return"});
    expectToneOnlyFrom(desktop, Sink::Headphones, Sink::Speakers);
    EXPECT_TRUE(eventually([&] { return desktop.millisecondsBuffered() > kOnlyWithLargeBuffers; }));
    desktop.keys({"ctrl+q"});
    ASSERT_EQ(desktop.program().wait(), 0);

    ASSERT_NO_FATAL_FAILURE(desktop.launch());
    expectToneOnlyFrom(desktop, Sink::Headphones, Sink::Speakers);
    EXPECT_TRUE(eventually([&] { return desktop.millisecondsBuffered() > kOnlyWithLargeBuffers; }));
}

struct Monitor {
    int width;
    int height;
    int dotsPerInch;
};

class ScaleJourney : public testing::TestWithParam<Monitor> {};

TEST_P(ScaleJourney, ADenseMonitorGivesTheSamePictureAsTheZoom) {
    const auto [width, height, dotsPerInch] = GetParam();
    Desktop desktop(width, height);
    const auto topOfWindow = [&, strip = fmt::format("{}x120+0+0", width)] {
        desktop.launch();
        std::string picture = desktop.pictureOf(strip);
        desktop.program().end(SIGKILL);
        return picture;
    };
    const TempFolder& home = desktop.folder();
    const std::string session =
        fmt::format(R"({{"version": 1, "windowWidth": {}, "windowHeight": {}}})", width, height);
    home.write("state/trackside/session.json", session);
    const std::string plain = topOfWindow();
    home.write("config/trackside/settings.json",
               fmt::format(R"({{"version": 1, "zoom": {}}})", dotsPerInch * 100 / 96));
    const std::string zoomed = topOfWindow();
    EXPECT_NE(zoomed, plain);

    // As on a first run, which must also choose a size that suits the monitor.
    home.write("config/trackside/settings.json", R"({"version": 1})");
    home.write("state/trackside/session.json", R"({"version": 1})");
    desktop.run({"xprop", "-root", "-f", "RESOURCE_MANAGER", "8s", "-set", "RESOURCE_MANAGER",
                 fmt::format("Xft.dpi:\t{}\n", dotsPerInch)});
    EXPECT_EQ(topOfWindow(), zoomed);
}

INSTANTIATE_TEST_SUITE_P(Monitors, ScaleJourney,
                         testing::Values(Monitor{2560, 1440, 192}, Monitor{1920, 1080, 144}),
                         [](const testing::TestParamInfo<Monitor>& monitor) {
                             return fmt::format("{}dpi", monitor.param.dotsPerInch);
                         });

TEST(DropJourney, TheWindowOutlivesASourceThatVanishes) {
    Desktop desktop;
    ASSERT_NO_FATAL_FAILURE(desktop.launch());
    desktop.dropFromVanishedProgram();
    desktop.keys({"F10"});
    EXPECT_TRUE(desktop.titleShows("paused at line"));
    desktop.keys({"ctrl+q"});
    EXPECT_EQ(desktop.program().wait(), 0);
}

}  // namespace
}  // namespace trackside::test
