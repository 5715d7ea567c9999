#include "core/project/open.h"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <filesystem>

#include "core/project/file_kind.h"
#include "core/synth/setup.h"
#include "tests/support/game_files.h"
#include "tests/support/opening.h"
#include "tests/support/places.h"
#include "tests/support/sounds.h"

namespace trackside {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

class OpenProgram : public testing::Test {
protected:
    ProgramPtr open(std::vector<std::string> names) {
        for (std::string& name : names) name = folder.path(name);
        const Opened opened = openProgram(names);
        messages = test::messagesOf(opened.diagnostics);
        return opened.program;
    }

    /// Defines label 256, track 7, list 10 and the event `go`, as every such set does.
    void writeSimsSet(const std::string& stem, int mark, const std::string& more = "") const {
        folder.write(stem + ".hit", test::gameHit("\x0C"));
        folder.write(stem + ".hot",
                     fmt::format("[TrackData]\n256=16\n[GlobalHitList]\n10={0}\n[EventMapping]\n"
                                 "go=1,7,{0}\n[Track]\n7=0,t{0},,,,,,256\n{1}",
                                 mark, more));
    }

    test::TempFolder folder;
    std::vector<std::string> messages;
};

TEST_F(OpenProgram, TellsAFileByItsExtensionOrItsFirstBytes) {
    EXPECT_EQ(kindOfFile(folder.path()), FileKind::Folder);
    EXPECT_EQ(kindOfFile(folder.write("A.CT", "")), FileKind::Tune);
    EXPECT_EQ(kindOfFile(folder.write("a.hasm", "XA:")), FileKind::Source);
    EXPECT_EQ(kindOfFile(folder.write("a.txt", "BINARY")), FileKind::Source);
    EXPECT_EQ(kindOfFile(folder.write("a.bin", "HIT!")), FileKind::Hit);
    EXPECT_EQ(kindOfFile(folder.write("a", "UTM0")), FileKind::Sample);
    EXPECT_EQ(kindOfFile(folder.write("piano", "FORM....ASIF")), FileKind::Instrument);
}

TEST_F(OpenProgram, ASideFileOpensItsBank) {
    folder.write("Bank.hasm", "track beep 1\n end\n");
    folder.write("bank.ini", "[Options]\nVersion=1\n");
    writeSimsSet("set", 1);
    folder.write("alone.ini", "");
    EXPECT_TRUE(open({"bank.ini"})->findTrack("beep"));
    EXPECT_EQ(open({"set.hot"})->findTrack("t1")->entry, 16U);
    EXPECT_FALSE(open({"alone.ini"}));
    EXPECT_THAT(messages, ElementsAre(HasSubstr("no alone.hasm or alone.hit beside it")));
}

TEST_F(OpenProgram, ALoneSamplePlaysByItself) {
    folder.write("ring.xa", test::noiseXa(28));
    const ProgramPtr program = open({"ring.xa"});
    EXPECT_EQ(program->defaultTrack()->id, program->autoStart);
    EXPECT_EQ(test::attributeOf(*program, program->defaultTrack()->attributes, "patch"),
              program->findPatch("ring")->id);
}

TEST_F(OpenProgram, SaysWhyThereIsNothingToPlay) {
    folder.write("empty/notes.txt", "");
    folder.write("bad.far", "PK");
    folder.write("bad.wav", "RIFF");
    folder.write("a.ct", "");
    folder.write("a.hasm", "track a 1\n end\n");
    writeSimsSet("set", 1);
    for (const auto& [names, cause] : std::vector<std::pair<std::vector<std::string>, std::string>>{
             {{"empty"}, "found no HIT file"},
             {{"bad.far"}, "expected an archive"},
             {{"bad.wav"}, "expected an XA"},
             {{"gone.hit"}, "No such file"},
             {{"gone.hot"}, "No such file"},
             {{"a.hasm", "a.ct"}, "a tune plays by itself"},
             {{"a.hasm", "set.hit"}, "set.hit: error: this is in the dialect sims1"}}) {
        EXPECT_FALSE(open(names)) << cause;
        EXPECT_THAT(messages, ElementsAre(HasSubstr(cause)));
    }
}

TEST_F(OpenProgram, LinksBanksWithTheirLinesAndInstruments) {
    folder.write("shared.hasm", "limit equ 3\n");
    folder.write("a.hasm", "include shared.hasm\ntrack one 1\n end\ntrack both 3\n end\n");
    folder.write("a.ini", "[Instruments]\n10=Lead,flute\n");
    folder.write("b.hasm", "include shared.hasm\ntrack two 2\n jump on\non: end\ntrack later 3\n end\n");
    folder.write("b.ini", "[Instruments]\n11=Low,bass\n");
    const ProgramPtr program = open({"a.hasm", "b.hasm", "a.ini"});
    EXPECT_THAT(messages, ElementsAre(HasSubstr("warning: track 3 replaces 'both'")));
    const Address entry = *program->findTrack("two")->entry;
    EXPECT_EQ(entry, 2U);
    EXPECT_EQ(program->debug.placeOf(entry).file, folder.path("b.hasm"));
    EXPECT_EQ(program->branchTarget(entry, program->instructionAt(entry)->operands[0]),
              program->debug.labelNamed("on")->address);
    EXPECT_EQ(program->track(3)->name, "later");
    EXPECT_EQ(program->debug.files.size(), 3U);
    EXPECT_EQ(program->synthSetup->instruments.size(), 2U);
}

TEST_F(OpenProgram, InTheSimsDownloadsWinOverExpansionsOverTheBaseGame) {
    writeSimsSet("Downloads/mod", 3);
    writeSimsSet("ExpansionPack/pack", 2);
    writeSimsSet("SoundData/base", 1, "8=0,old,,,,,,256\n");
    folder.write("Downloads/codeless.hot", "[Track]\n9=0,new,,,,,,256\n");
    folder.write("Downloads/broken.hit", "junk");
    std::filesystem::create_directory_symlink(folder.path(), folder.path("Downloads/circle"));
    const ProgramPtr program = open({""});
    EXPECT_THAT(messages, ElementsAre(HasSubstr("broken.hit: offset 0x0: warning: expected")));
    ASSERT_EQ(program->modules.size(), 3U);
    EXPECT_EQ(program->track(7)->name, "t3");
    EXPECT_THAT(program->hitLists.at(10).entries, ElementsAre(3));
    ASSERT_EQ(program->events.size(), 1U);
    EXPECT_EQ(program->events[0].arguments[0], 3);
    for (const Id track : {7, 8, 9}) EXPECT_EQ(program->track(track)->entry, program->modules[2].start + 16);
}

TEST_F(OpenProgram, ListsAJumpIntoAnotherSimsFileWhole) {
    writeSimsSet("base", 1);
    folder.write("more.hit", test::gameHit("\x0D" + test::words({256})));
    folder.write("more.hot", "[TrackData]\n300=16\n");
    const ProgramPtr program = open({"base.hit", "more.hit"});
    EXPECT_THAT(program->debug.files.at(1).text, testing::ContainsRegex("jump +256"));
    EXPECT_EQ(program->branchTarget(program->labelIds.at(300), 256), 16U);
}

TEST_F(OpenProgram, InTheLaterGamesTheFirstFileWins) {
    folder.write("a.hit", test::gameHit("\x0C", {{5, 16}}));
    folder.write("b.hit", test::gameHit("\x0C", {{5, 16}, {6, 16}}));
    const ProgramPtr program = open({"a.hit", "b.hit"});
    EXPECT_EQ(program->track(5)->entry, 16U);
    EXPECT_EQ(program->entryPoints.at(6), program->modules[1].start + 16);
}

TEST_F(OpenProgram, OpensASetInsideAFarArchive) {
    folder.write("mod.far", test::farArchive({{"Sound\\Mod.hit", test::gameHit("\x0C")},
                                              {"sound\\MOD.hot",
                                               "[TrackData]\r\n256=16\r\n[Patch]\r\n1=0,p,\"sound\\p.xa\"\r\n"
                                               "[Track]\r\n7=0,t,,,,,,256,1\r\n"},
                                              {"Sound\\p.xa", test::noiseXa(28)}}));
    const ProgramPtr program = open({"mod.far"});
    EXPECT_THAT(messages, IsEmpty());
    EXPECT_EQ(program->track(7)->entry, 16U);
    EXPECT_EQ(program->patch(1)->sample->format()->frames, 28);
}

TEST_F(OpenProgram, ListsTheSamplesOfAnArchiveThatHasNothingElse) {
    folder.write("a.far",
                 test::farArchive(
                     {{"x\\one.xa", test::noiseXa(1)}, {"two.utk", test::noiseUtk(2)}, {"skin.bmp", "BM"}}));
    const ProgramPtr program = open({"a.far"});
    EXPECT_EQ(program->patches.size(), 2U);
    EXPECT_EQ(program->findPatch("two")->sample->format()->frames, 2);
}

TEST_F(OpenProgram, LoadsOnlyThePatchesMarkedForIt) {
    folder.write("a.xa", test::noiseXa(28));
    folder.write("b.xa", test::noiseXa(28));
    writeSimsSet("set", 1, "[Patch]\n1=0,a,a.xa,0,0,1\n2=0,b,b.xa,0,0,0\n");
    const ProgramPtr program = open({"set.hit"});
    EXPECT_TRUE(program->patch(1)->sample->isLoaded());
    EXPECT_FALSE(program->patch(2)->sample->isLoaded());
}

TEST_F(OpenProgram, PatchesThatNameOneFileShareItsSample) {
    folder.write("a.xa", test::noiseXa(28));
    writeSimsSet("set", 1, "[Patch]\n1=0,a,a.xa\n2=0,b,A.XA\n3=0,c,a.xa,0,1\n");
    folder.write("bank.hasm", "");
    folder.write("bank.ini", "[Patches]\n1=a,0,a.xa\n2=b,0,A.XA\n3=c,0,a.xa,streamed\n");
    for (const char* name : {"set.hit", "bank.hasm"}) {
        const ProgramPtr program = open({name});
        EXPECT_EQ(program->patch(1)->sample, program->patch(2)->sample);
        EXPECT_NE(program->patch(1)->sample, program->patch(3)->sample);
    }
}

TEST_F(OpenProgram, InAFolderASourceTakesThePlaceOfItsHitFile) {
    writeSimsSet("set", 1);
    folder.write("set.hasm", "t: labelid 256\n end");
    EXPECT_EQ(open({""})->modules.at(0).path, folder.path("set.hasm"));
    EXPECT_THAT(messages, IsEmpty());

    folder.write("set.hasm", " nop\nt: labelid 256\n end");
    EXPECT_EQ(open({""})->findTrack("go")->entry, 17U);
    EXPECT_THAT(messages,
                ElementsAre("set.hasm: warning: this plays in place of set.hit, whose code differs"));

    folder.write("set.hasm", " ned");
    EXPECT_EQ(open({""})->findTrack("go")->entry, 16U);
    EXPECT_THAT(messages,
                ElementsAre(HasSubstr("set.hasm:1:2: error: "), HasSubstr("set.hit plays in its place")));
}

}  // namespace
}  // namespace trackside
