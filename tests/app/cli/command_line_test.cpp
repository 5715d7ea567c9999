#include <fmt/core.h>
#include <gmock/gmock.h>
#include <sys/wait.h>

#include <filesystem>

#include "core/base/paths.h"
#include "core/base/strings.h"
#include "core/sample/sample_file.h"
#include "tests/support/places.h"

namespace trackside {
namespace {

using testing::HasSubstr;

/// Runs shell text in a folder of its own, with the built program on the PATH and a copy of `assets`.
class CommandLine : public testing::Test {
protected:
    CommandLine() {
        std::filesystem::copy(test::projectPath("assets"), folder.path("assets"),
                              std::filesystem::copy_options::recursive);
    }

    int shell(const std::string& script) {
        folder.write("script", script);
        const std::string command =
            fmt::format("cd '{}' && PATH='{}':$PATH DISPLAY= bash -e script >out 2>err </dev/null",
                        folder.path(), test::builtProgram(""));
        const int status = std::system(command.c_str());
        out = test::contentsOf(folder.path("out"));
        err = test::contentsOf(folder.path("err"));
        return WEXITSTATUS(status);
    }

    SampleFormat formatOf(const std::string& name) const {
        return *sampleFromFile(folder.path(name))->format();
    }

    test::TempFolder folder;
    std::string out;
    std::string err;
};

TEST_F(CommandLine, AWrongCallExitsWith2) {
    for (const std::string call : {"check", "render a.ct", "chek a.ct", "check --dialect x a.hit",
                                   "events a.ct --seconds 1,5", "render a.ct -o a.wav --rate 1"}) {
        EXPECT_EQ(shell("trackside " + call), 2) << call;
        EXPECT_THAT(err, HasSubstr("--help")) << call;
    }
    shell("trackside events a.ct --seconds 1,5");
    EXPECT_THAT(err, HasSubstr("'1,5' has a decimal comma"));
    EXPECT_EQ(shell("trackside --version; trackside render --help"), 0);
    EXPECT_THAT(out, HasSubstr("--raw"));
}

TEST_F(CommandLine, AFaultExitsWith1AndNamesItsPlace) {
    folder.write("bad.hasm", "track t 1\n  wiat v1\n");
    EXPECT_EQ(shell("trackside check assets/demo/demo.hasm bad.hasm"), 1);
    EXPECT_THAT(err, testing::StartsWith("bad.hasm:2:3: error: "));
    folder.write("fails.hasm", "track t 1\n div v1, v2\n");
    EXPECT_EQ(shell("trackside render fails.hasm -o out.wav"), 1);
    EXPECT_THAT(err, HasSubstr("fails.hasm:2:2: error: division by zero"));
    EXPECT_EQ(shell("trackside events assets/demo/demo.hasm --play wlak"), 1);
    EXPECT_THAT(err, HasSubstr("did you mean 'walk'"));
}

TEST_F(CommandLine, TheDemoBuildsDisassemblesAndSoundsTheSame) {
    ASSERT_EQ(shell("mkdir built; trackside build assets/demo/demo.hasm -o built/a.hit\n"
                    "trackside disasm built/a.hit > b.hasm; trackside build b.hasm; cmp built/a.hit b.hit\n"
                    "trackside render assets/demo/demo.hasm -o a.wav --seconds 3; trackside render b.hit -o "
                    "b.wav --seconds 3; cmp a.wav b.wav\n"
                    "trackside events built/a.hit --play storm"),
              0)
        << err;
    EXPECT_EQ(err, "");
    EXPECT_EQ(formatOf("a.wav"), (SampleFormat{44100, 2, 3 * 44100}));
    EXPECT_THAT(out, testing::AllOf(HasSubstr("\tstole\n"), HasSubstr("\trefused\n")));
}

TEST_F(CommandLine, ARenderNeverReplacesOneOfItsSamples) {
    EXPECT_EQ(shell("trackside render assets/demo/demo.hasm -o assets/demo/samples/rain.wav"), 1);
    EXPECT_THAT(err, HasSubstr("own samples"));
    EXPECT_EQ(formatOf("assets/demo/samples/rain.wav").rate, 22050);
}

TEST_F(CommandLine, ACancelledRenderLeavesTheOldFileAndNothingElse) {
    folder.write("sound/out.flac", "old");
    EXPECT_EQ(shell("trackside render assets/demo/demo.hasm --play rain --seconds 86400 -o sound/out.flac &\n"
                    "until [[ $(ls -A sound | wc -l) == 2 ]]; do kill -0 $!; sleep 0.02; done\n"
                    "kill $!; wait $! || echo $?; ls -A sound; cat sound/out.flac"),
              0)
        << err;
    EXPECT_EQ(out, "143\nout.flac\nold");
}

TEST_F(CommandLine, RendersToTheEndOrFor120Seconds) {
    folder.write("ends.hasm", "track t 1\n load v1, 130000\n wait v1\n end\n");
    folder.write("loops.hasm", "track t 1\n load v1, 1000\n wait v1\n loop\n");
    ASSERT_EQ(
        shell("for name in ends loops; do trackside render $name.hasm -o $name.wav --raw --rate 4000; done"),
        0)
        << err;
    EXPECT_EQ(formatOf("ends.wav"), (SampleFormat{4000, 1, 130 * 4000}));
    EXPECT_EQ(formatOf("loops.wav").frames, 120 * 4000);
}

TEST_F(CommandLine, ListsATunesEventsAndDecodesASample) {
    REQUIRE_CORPUS();
    ASSERT_EQ(shell(fmt::format("trackside events '{}'; trackside render '{}' -o tone.wav",
                                test::corpusPath("ct/jingle_bells.ct"),
                                test::corpusPath("codecs/xa_stereo_short_tail.xa"))),
              0);
    EXPECT_EQ(out, test::contentsOf(test::corpusPath("ct/jingle_bells.events.tsv")));
    EXPECT_TRUE(test::contentsOf(folder.path("tone.wav"))
                    .ends_with(test::contentsOf(test::corpusPath("codecs/xa_stereo_short_tail.pcm"))));
}

TEST_F(CommandLine, TheConsoleGoesOnAfterAFailedCommand) {
    EXPECT_EQ(
        shell(
            R"(printf 'start walk 2\r\nprint nothing\r\ncontinue\r\nprint time\r\n' | trackside debug assets/demo/demo.hasm)"),
        1);
    EXPECT_THAT(out, testing::EndsWith("0.860 s)\ntime = 860\n"));
    EXPECT_THAT(err, HasSubstr("unknown name 'nothing'"));
}

TEST_F(CommandLine, ANameStaysTextInJson) {
    folder.write("a.ini", "[Tracks]\n1=a\"%n\t\\\"\n");
    folder.write("a.hasm", "track t 1\n end");
    ASSERT_EQ(shell(R"(printf 'start 1\ninfo players\n' | trackside debug --json a.hasm)"), 0) << err;
    EXPECT_THAT(out, HasSubstr(R"(a\"%n\t\\\")"));
}

TEST_F(CommandLine, TheConsoleTellsSourcesOfOneNameApart) {
    folder.write("a/u.hasm", " nop");
    folder.write("b/u.hasm", " end");
    folder.write("a.hasm", "track t 1\ninclude a/u.hasm\ninclude b/u.hasm");
    EXPECT_EQ(
        shell(R"(printf 'break u.hasm:1\nbreak b/u.hasm:1\nstart t\ncontinue\n' | trackside debug a.hasm)"),
        1);
    EXPECT_THAT(err, HasSubstr("u.hasm may be a/u.hasm or b/u.hasm"));
    EXPECT_THAT(out, testing::StartsWith("breakpoint 1 at b/u.hasm:1"));
    EXPECT_THAT(out, testing::ContainsRegex("stopped: breakpoint 1.* b/u.hasm:1"));
}

TEST_F(CommandLine, TheExamplesInTheDocsWork) {
    int examples = 0;
    std::vector<std::string> pages = {test::projectPath("README.md")};
    for (const auto& page : std::filesystem::directory_iterator(test::projectPath("docs"))) {
        if (extensionOf(page.path()) == ".md") pages.push_back(page.path());
    }
    for (const std::string& page : pages) {
        const std::string text = test::contentsOf(page);
        for (std::size_t open = text.find("```sh\n"); open != std::string::npos;
             open = text.find("```sh\n", open + 1)) {
            const std::string example = text.substr(open + 6, text.find("```", open + 6) - open - 6);
            // Those that build the project are run by CI itself.
            if (example.find("./dev") != std::string::npos) continue;
            EXPECT_EQ(shell(example), 0) << page << ":\n" << example << err;
            ++examples;
        }
    }
    EXPECT_GT(examples, 0);
}

}  // namespace
}  // namespace trackside
