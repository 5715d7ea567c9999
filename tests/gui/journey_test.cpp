#include <algorithm>
#include <csignal>
#include <filesystem>

#include "core/sample/audio_writer.h"
#include "core/sample/sample_file.h"
#include "tests/gui/harness/desktop.h"
#include "tests/gui/harness/listening.h"
#include "tests/support/sounds.h"
#include "tests/support/waiting.h"

namespace trackside::test {
namespace {

constexpr double kLowPitch = 440;
constexpr double kHighPitch = 1320;

constexpr const char* kTonesSource = R"(track tones 1
    load    v1, 0
    call    first
    load    patch, High
    note_on v1
    wait_samp
    end

first:
    load    patch, Low
    note_on v1
    wait_samp
    return
)";

auto pitchOf(double hertz) {
    return [hertz](std::span<const float> recording) { return holdsPitch(recording, hertz); };
}

class Journey : public testing::Test {
protected:
    Journey() {
        // A large buffer rides out a busy test machine.
        desktop.folder().write("config/trackside/settings.json", R"({"version": 1, "bufferFrames": 2048})");
    }

    /// A bank that plays a low tone in a subroutine, and then a high one.
    std::string buildTones() {
        const TempFolder& folder = desktop.folder();
        const std::string source = folder.write("my bank/tones.hasm", kTonesSource);
        folder.write("my bank/tones.ini", "[Patches]\n1=Low,0,low.wav\n2=High,0,high.wav\n");
        for (const auto& [name, hertz] :
             {std::pair("my bank/low.wav", kLowPitch), std::pair("my bank/high.wav", kHighPitch)}) {
            EXPECT_TRUE(
                writeSample(*sampleFromFrames(kRecordingRate, 1, sine(hertz, kRecordingRate, kRecordingRate)),
                            folder.path(name)));
        }
        desktop.run({builtProgram("trackside"), "build", source, "-o", folder.path("my bank/tones.hit")});
        return folder.path("my bank/tones.hit");
    }

    /// The left channel of the tune's first seconds.
    std::vector<float> render(const std::string& tune) {
        const std::string path = desktop.folder().path("expected.wav");
        desktop.run({builtProgram("trackside"), "render", tune, "-o", path, "--seconds", "3", "--rate",
                     std::to_string(kRecordingRate)});
        const std::vector<float> frames = framesOf(*sampleFromFile(path));
        std::vector<float> left(frames.size() / 2);
        for (std::size_t i = 0; i < left.size(); ++i) left[i] = frames[2 * i];
        return left;
    }

    void open(const std::string& path) {
        desktop.keys({"ctrl+o"});
        desktop.type(path + "\n");
    }

    void breakAtLine(int line) {
        desktop.keys({"ctrl+g"});
        desktop.type(std::to_string(line) + "\n");
        desktop.keys({"F9"});
    }

    Desktop desktop;
};

TEST_F(Journey, BreakStepAndHearABankThenPlayATune) {
    REQUIRE_CORPUS();
    const std::string bank = buildTones();
    const std::vector<float> music = render(corpusPath("ct/chiptune3.ct"));
    ASSERT_NO_FATAL_FAILURE(desktop.startSound());
    ASSERT_NO_FATAL_FAILURE(desktop.launch());
    ASSERT_TRUE(desktop.soundIsConnected());

    open(bank);
    ASSERT_TRUE(desktop.titleShows("tones.hasm — stopped — Trackside"));
    breakAtLine(3);
    desktop.keys({"F5"});
    ASSERT_TRUE(desktop.titleShows("tones.hasm — paused at line 3 — Trackside"));
    desktop.keys({"F10"});
    ASSERT_TRUE(desktop.titleShows("paused at line 4"));
    ASSERT_TRUE(desktop.hears(pitchOf(kLowPitch)));
    EXPECT_TRUE(
        desktop.hears([](std::span<const float> recording) { return !holdsPitch(recording, kHighPitch); }));
    desktop.keys({"F5"});
    ASSERT_TRUE(desktop.hears(pitchOf(kHighPitch)));
    ASSERT_TRUE(desktop.titleShows("stopped"));

    open(corpusPath("ct/chiptune3.ct"));
    ASSERT_TRUE(desktop.titleShows("chiptune3.ct — stopped"));
    desktop.rewindRecording();
    desktop.keys({"F5"});
    ASSERT_TRUE(
        desktop.hears([&](std::span<const float> recording) { return holdsMusic(recording, music); }));
    desktop.keys({"ctrl+q"});
    EXPECT_EQ(desktop.program().wait(), 0);
    EXPECT_EQ(desktop.program().errors(), "");
}

TEST_F(Journey, TheWindowOutlivesTheSoundServerAndReconnects) {
    ASSERT_NO_FATAL_FAILURE(desktop.startSound());
    ASSERT_NO_FATAL_FAILURE(desktop.launch({buildTones()}));
    ASSERT_TRUE(desktop.soundIsConnected());
    breakAtLine(7);
    desktop.keys({"F5"});
    ASSERT_TRUE(desktop.hears(pitchOf(kLowPitch)));

    desktop.killSound();
    ASSERT_TRUE(desktop.says("The sound device is gone"));
    ASSERT_TRUE(desktop.titleShows("paused at line 7"));

    ASSERT_NO_FATAL_FAILURE(desktop.startSound());
    ASSERT_TRUE(desktop.says("Sound is back"));
    desktop.keys({"ctrl+shift+F5"});
    EXPECT_TRUE(desktop.hears(pitchOf(kHighPitch)));
}

TEST_F(Journey, AFirstRunWithoutSoundOpensTheDemoAndSaysSoOnce) {
    ASSERT_NO_FATAL_FAILURE(desktop.launch());
    ASSERT_TRUE(desktop.titleShows("demo.hasm — stopped — Trackside"));
    ASSERT_TRUE(desktop.says("Running silently"));
    desktop.keys({"F10"});
    ASSERT_TRUE(desktop.titleShows("paused at line"));
    desktop.command("demo tune");
    ASSERT_TRUE(desktop.titleShows(".ct — playing"));
    desktop.keys({"shift+F5"});
    ASSERT_TRUE(desktop.titleShows("stopped"));
    EXPECT_EQ(desktop.program().end(SIGTERM), 0);
    EXPECT_EQ(std::ranges::count(desktop.program().errors(), '\n'), 1) << desktop.program().errors();
    EXPECT_EQ(contentsOf(desktop.folder().path("data/trackside/demo/demo.hasm")),
              contentsOf(projectPath("assets/demo/demo.hasm")));
}

TEST_F(Journey, TheNextRunHasTheSameFilesAndBreakpointsEvenAfterAKill) {
    ASSERT_NO_FATAL_FAILURE(desktop.launch({buildTones()}));
    breakAtLine(11);
    const std::string session = desktop.folder().path("state/trackside/session.json");
    ASSERT_TRUE(eventually([&] {
        return std::filesystem::exists(session) && contentsOf(session).find("\"kind\"") != std::string::npos;
    }));
    desktop.program().end(SIGKILL);

    ASSERT_NO_FATAL_FAILURE(desktop.launch());
    desktop.keys({"F5"});
    EXPECT_TRUE(desktop.titleShows("tones.hasm — paused at line 11"));
}

TEST_F(Journey, ARunawayTrackNeverFreezesTheWindow) {
    // The second stays just within the limit, and so needs a thousand times real time for ever.
    const std::string path = desktop.folder().write("runaway.hasm", R"(track spin 1
    jump spin
track hog 2
    load v1, 30000
again:
    dec v1
    test v1
    ifgt again
    load v2, 1
    wait_us v2
    jump hog
)");
    ASSERT_NO_FATAL_FAILURE(desktop.launch({path}));
    desktop.keys({"F5"});
    ASSERT_TRUE(desktop.titleShows("paused at line 2"));
    desktop.keys({"shift+F5"});
    ASSERT_TRUE(desktop.titleShows("stopped"));

    desktop.keys({"ctrl+End", "Up", "End", "F5"});
    ASSERT_TRUE(desktop.titleShows("playing"));
    desktop.type(" ; typed meanwhile");
    desktop.keys({"ctrl+s", "F6"});
    ASSERT_TRUE(desktop.titleShows("paused"));
    EXPECT_TRUE(contentsOf(path).ends_with("typed meanwhile\n"));
    desktop.keys({"F5"});
    ASSERT_TRUE(desktop.titleShows("playing"));
    desktop.keys({"ctrl+q"});
    EXPECT_EQ(desktop.program().wait(), 0);
}

TEST_F(Journey, NoKeyIsLostHoweverFastItIsTyped) {
    const std::string path = desktop.folder().write("notes.hasm", "");
    ASSERT_NO_FATAL_FAILURE(desktop.launch({path}));
    std::string expected;
    for (int i = 0; i < 20; ++i)
        expected += "; Line " + std::to_string(i) + ": the QUICK brown fox, <100%>\n";
    desktop.type(expected + ";xyz");
    desktop.keys({"BackSpace", "BackSpace", "BackSpace", "BackSpace", "ctrl+s", "ctrl+q"});
    EXPECT_EQ(desktop.program().wait(), 0);
    EXPECT_EQ(contentsOf(path), expected);
}

}  // namespace
}  // namespace trackside::test
