#include <gmock/gmock.h>

#include "core/game/reading.h"
#include "tests/support/game_files.h"
#include "tests/support/opening.h"
#include "tests/support/places.h"
#include "tests/support/sounds.h"

namespace trackside {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

class SimsSet : public testing::Test {
protected:
    const Program& open(const std::string& hot, const OpenOptions& options = {}) {
        folder.write("game/Sound/SET.HOT", hot);
        folder.write("game/Sound/Set.hsm",
                     "tkd_first 256 (0x100)\r\nfirst 16 (0x10)\r\nPchOne 1 (0x1)\r\nPchOne 9\r\n");
        opened = openProgram(folder.write("game/Sound/set.hit", test::gameHit("\x02\x05\x0B\x0C")), options);
        messages = test::messagesOf(opened.diagnostics);
        return *opened.program;
    }

    std::int64_t framesOfPatch(Id id) const {
        const Result<SampleFormat> format = opened.program->patch(id)->sample->format();
        return format ? format->frames : -1;
    }

    test::TempFolder folder;
    Opened opened;
    std::vector<std::string> messages;
};

TEST_F(SimsSet, ReadsEverySectionInAnyOrder) {
    folder.write("game/a.xa", test::noiseXa(28));
    const Program& program = open(
        "[eventmapping]\r\nring=Go,7,1,2,3,4\r\nhush=kKillAll\r\n"
        "[Track]\r\n7=0,bell,900,kArgsIdVolPan,30,kGroupVox,10,@TKD_first,@PchOne\r\n0=0,skipped\r\n"
        "[GlobalHitList]\r\n10=7, 9,20-22\r\n11=\r\n"
        "[Patch]\r\n1=0,PchOne,\"a.xa\",1,1,0,0,0 ; looped\r\n"
        "[EventMappingEquate]\r\nGo=1\r\n[TrackData]\r\n0x100=0x10\r\n");
    EXPECT_THAT(messages, IsEmpty());
    EXPECT_EQ(program.dialect, hit::Dialect::Sims1);
    ASSERT_EQ(program.tracks.size(), 1U);
    const Track& track = *program.findTrack("ring");
    EXPECT_EQ(track.entry, 16U);
    EXPECT_EQ(track.argumentType, 2);
    EXPECT_EQ(track.definedAt.line, 5);
    EXPECT_EQ(test::attributeOf(program, track.attributes, "vol"), 900);
    EXPECT_EQ(test::attributeOf(program, track.attributes, "mutegroup"), 3);
    EXPECT_EQ(test::attributeOf(program, track.attributes, "patch"), 1);
    EXPECT_EQ(test::attributeOf(program, program.patch(1)->attributes, "IsLooped"), 1);
    EXPECT_THAT(program.hitLists.at(10).entries, ElementsAre(7, 9, 20, 21, 22));
    EXPECT_THAT(program.hitLists.at(11).entries, IsEmpty());
    EXPECT_THAT(program.findEvent("ring")->arguments, ElementsAre(1, 2, 3, 4));
    EXPECT_EQ(program.findEvent("hush")->type, 20);
    EXPECT_EQ(program.debug.labelNamed("first")->address, 16U);
    EXPECT_EQ(program.inputFiles.size(), 3U);
}

TEST_F(SimsSet, ReportsEachFaultOfARealInstallAndGoesOn) {
    folder.write("game/a.xa", test::noiseXa(28));
    const Program& program = open(
        "[Patch]\n1=0,One,Extra,\"a.xa\",1\n2=0,Two,\"C:\\Sims\\gone.xa\"\n3=0,Three,\"c:/sims/GONE.xa\"\n"
        "[GlobalHitList]\n10=1,name,2370.2376,5-4,1-4000000000\nnonsense\n"
        "[Track]\n7=0,a,1024,0,0,0,0,@tkd_lost,1\n8=0,b,1024,0,0,0,0,999,77\n"
        "[EventMapping]\nlost=kSndobPlay,55\n[Trak]\n1=2\n");
    EXPECT_THAT(
        messages,
        ElementsAre(HasSubstr("SET.HOT:7:1: warning: expected 'key=value'"),
                    HasSubstr("did you mean [Track]?"), HasSubstr(":2:9: warning: this field stands before"),
                    HasSubstr(":3:9: warning: the sample 'C:\\Sims\\gone.xa' was not found"),
                    HasSubstr(":6:6: warning: 'name' is neither"), HasSubstr("a dot for a comma"),
                    HasSubstr("runs backwards"), HasSubstr("at most 65536 entries"),
                    HasSubstr("'@tkd_lost' is not in the symbol"), HasSubstr("the label ID 999"),
                    HasSubstr("the patch 77"), HasSubstr("the track 55")));
    EXPECT_EQ(framesOfPatch(1), 28);
    EXPECT_EQ(framesOfPatch(3), -1);
    EXPECT_EQ(test::attributeOf(program, program.patch(1)->attributes, "IsLooped"), 1);
    EXPECT_THAT(program.hitLists.at(10).entries, ElementsAre(1, 2370, 2376));
}

TEST_F(SimsSet, SeeksSamplesFromTheRootThenOutwardsAndLooseFilesWin) {
    folder.write("game/Sound/Data.FAR", test::farArchive({{"Phone\\Ring.XA", test::noiseXa(1)},
                                                          {"Phone\\Both.xa", test::noiseXa(2)}}));
    folder.write("game/Sound/PHONE/both.XA", test::noiseXa(3));
    folder.write("game/Sound/near.xa", test::noiseXa(4));
    folder.write("game/near.xa", test::noiseXa(5));
    folder.write("elsewhere/near.xa", test::noiseXa(6));
    folder.write("third/only.xa", test::noiseXa(7));
    const std::string hot =
        "[Options]\nSampleRoot=..\\..\\third\n[Patch]\n1=0,a,\"sound\\phone\\ring.xa\"\n"
        "2=0,b,\"sound\\phone\\both.xa\"\n3=0,c,near.xa\n4=0,d,\"..\\near.xa\"\n5=0,e,only.xa\n6=0,f,\"" +
        folder.path("third/only.xa") + "\"\n";
    open(hot);
    EXPECT_THAT(messages, IsEmpty());
    EXPECT_THAT((std::array{framesOfPatch(1), framesOfPatch(2), framesOfPatch(3), framesOfPatch(4),
                            framesOfPatch(5), framesOfPatch(6)}),
                ElementsAre(1, 3, 4, 5, 7, 7));
    open(hot, {.root = folder.path("elsewhere")});
    EXPECT_EQ(framesOfPatch(3), 6);
}

TEST_F(SimsSet, ReadsAHotFileSavedAsUtf16) {
    std::string wide = "\xFF\xFE";
    for (const char c : std::string("[GlobalHitList]\r10=1-2")) wide += {c, '\0'};
    EXPECT_THAT(open(wide).hitLists.at(10).entries, ElementsAre(1, 2));
}

TEST_F(SimsSet, PlaysStockRoutinesWithoutTheBaseGame) {
    const Program& program = open("[Track]\n7=0,a,,,,,,1\n8=0,b,,,,,,@tkd_GenericLooped\n");
    EXPECT_THAT(messages, IsEmpty());
    EXPECT_EQ(test::attributeOf(program, program.track(8)->attributes, "IsLooped"), 1);
    EXPECT_FALSE(program.track(7)->entry);
}

TEST_F(SimsSet, CapsFloodsOfWarningsAndOfListEntries) {
    std::string hot = "[GlobalHitList]\n";
    for (int id = 1; id < 1000; ++id) hot += std::to_string(id) + "=x,y,1-65000\n";
    const Program& program = open(hot);
    ASSERT_EQ(messages.size(), game::kMaxWarningsPerFile + 2U);
    EXPECT_THAT(messages.back(), HasSubstr("the limit of 32 MB"));
    EXPECT_THAT(program.hitLists.at(999).entries, IsEmpty());
}

TEST(SimsInstall, OpensWholeWithoutDecodingASample) {
    const test::TempFolder folder;
    test::writeSimsInstall(folder);
    const Opened opened = openProgram(folder.path());
    EXPECT_THAT(test::messagesOf(opened.diagnostics), IsEmpty());
    const Program& program = *opened.program;
    EXPECT_EQ(program.tracks.size(), 4300U);
    EXPECT_EQ(program.events.size(), 4300U);
    EXPECT_EQ(program.patches.size(), 17500U);
    EXPECT_EQ(program.hitLists.size(), 6300U);
    EXPECT_FALSE(program.patch(17500)->sample->isLoaded());
    EXPECT_EQ(program.patch(17500)->sample->format()->frames, 280);
    EXPECT_GT(program.debug.placeOf(*program.findTrack("say_4299")->entry).line, 30'000);
}

TEST(SimsSetFaults, AnEmptyHotFileAndADecimalCommaAreNamed) {
    const test::TempFolder folder;
    const auto faultsOf = [&folder](const std::string& hot) {
        return test::messagesOf(openProgram(folder.write("a.hot", hot)).diagnostics);
    };
    for (const char* hot : {"", "; later\n[Track]\n"})
        EXPECT_THAT(faultsOf(hot),
                    ElementsAre("a.hot: warning: this file defines no track, patch, list or event"));
    folder.write("a.hsm", "half 0,5\n");
    EXPECT_THAT(faultsOf("[EventMappingEquate]\nhalf=0,5"),
                ElementsAre(testing::ContainsRegex("a.hsm:1:1: .*decimal comma"),
                            testing::ContainsRegex("a.hot:2:6: .*decimal comma")));
}

}  // namespace
}  // namespace trackside
