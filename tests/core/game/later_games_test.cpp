#include <gmock/gmock.h>

#include "tests/support/game_files.h"
#include "tests/support/opening.h"
#include "tests/support/places.h"
#include "tests/support/sounds.h"

namespace trackside {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

constexpr std::uint32_t kSoundType = 0x2026960B;
constexpr std::uint32_t kSc4Track = 0x0B8D821A;
constexpr std::uint32_t kTsoTrack = 0x5D73A611;
constexpr std::uint32_t kListType = 0x7B1ACFCD;

std::string withLength(const std::string& text) {
    return test::words({static_cast<std::uint32_t>(text.size())}) + text;
}

class LaterGame : public testing::Test {
protected:
    const Program& open(const std::string& path) {
        opened = openProgram(path);
        messages = test::messagesOf(opened.diagnostics);
        return *opened.program;
    }

    const Program& openRecords(const std::vector<test::DbpfRecord>& records) {
        return open(folder.write("Sound.dat", test::dbpfArchive(records)));
    }

    std::optional<std::int32_t> attribute(Id track, std::string_view name) const {
        return test::attributeOf(*opened.program, opened.program->track(track)->attributes, name);
    }

    test::TempFolder folder;
    Opened opened;
    std::vector<std::string> messages;
};

TEST_F(LaterGame, OpensSimCitysArchiveWithCodeTracksListsAndSamples) {
    const Program& program = openRecords({
        {{kSoundType, 0xCA4D19E3, 0xEA768228},
         test::gameHit("\x0F\x0C", {{0x492106EB, 16}, {0x50, 17}}),
         true},
        {{kSoundType, 1, 0x10}, test::noiseXa(56), true},
        {{kSoundType, 1, 0x11}, test::noiseUtk(500)},
        {{kSc4Track, 1, 0x20}, "TKDT,2,horn,0x10,0x50,,90,ETKD"},
        {{kSc4Track, 1, 0x21}, "TKDT,2,plain,0x11,ETKD", true},
        {{kSc4Track, 1, 0x22}, "TKDT,2,lost,0x11,0x99,ETKD"},
        {{kListType, 1, 0x30}, withLength("0x10,0x21\n")},
        {{0x1234, 1, 0x40}, "a texture"},
    });
    EXPECT_THAT(messages,
                ElementsAre(HasSubstr("00000022): warning: no HIT file has the entry point 0x00000099")));
    EXPECT_EQ(program.dialect, hit::Dialect::Sc4);
    EXPECT_EQ(program.findTrack("horn")->entry, 17U);
    EXPECT_EQ(program.findTrack("plain")->entry, 16U);
    EXPECT_EQ(attribute(0x20, "priority"), 90);
    EXPECT_EQ(attribute(0x20, "argstype"), std::nullopt);
    EXPECT_EQ(test::framesOf(*program.patch(0x10)->sample).size(), 56U);
    EXPECT_EQ(program.patch(0x21)->sample, program.patch(0x11)->sample);
    EXPECT_TRUE(program.debug.files.at(0).isListing);
}

TEST_F(LaterGame, ReadsATrackBehindAnyPrefixAndInAnyVersion) {
    const std::string fields =
        ",n,,,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,-20,21,22,23,24,25,26,27,ETKD";
    openRecords({{{kTsoTrack, 0, 1}, "2DKT" + withLength("TKDT,2" + fields)},
                 {{kTsoTrack, 0, 2}, withLength("TKDT,1" + fields + '\0')},
                 {{kTsoTrack, 0, 3}, withLength("2DKT" + withLength("TKDT,0" + fields))},
                 {{kTsoTrack, 0, 4}, "TKDT,2,early,,,oops,4"},
                 {{kTsoTrack, 0, 5}, "not a track"}});
    EXPECT_THAT(messages,
                ElementsAre(HasSubstr("a number for argstype, not 'oops'"), HasSubstr("expected a track")));
    EXPECT_EQ(opened.program->dialect, hit::Dialect::Tso);
    const std::vector<int> numbers = {0x10, 0x13, 0x30, 0x25, 0x1C, 0x38, 0x39, 0x1B, 0x33,
                                      0x15, 0x3F, 0x35, 0x3A, 0x3B, 0x3C, 0x3D, 0x3E, 0x36,
                                      0x37, 0x17, 0x14, 0x16, 0x28, 0x1D, 0x31};
    for (int field = 3; field <= 27; ++field) {
        EXPECT_EQ(attribute(1, "r" + std::to_string(numbers[field - 3])), field == 20 ? -20 : field);
    }
    EXPECT_EQ(attribute(2, "pitchrandmax"), 21);
    EXPECT_EQ(attribute(2, "pitch"), std::nullopt);
    EXPECT_EQ(attribute(3, "IsStreamed"), std::nullopt);
    EXPECT_EQ(attribute(3, "Is3d"), 6);
    EXPECT_EQ(attribute(4, "priority"), 4);
}

TEST_F(LaterGame, ReadsEveryFormOfHitList) {
    const Program& program = openRecords({{{kListType, 0, 1}, withLength("7-8\n")},
                                          {{kListType, 0, 2}, test::words({1, 2, 7, 8})},
                                          {{kListType, 0, 3}, test::words({2, 7, 8})},
                                          {{kListType, 0, 4}, test::words({56, 2, 7, 0xAA, 8, 0xBB})},
                                          {{kListType, 0, 5}, "7, 8\r\n"},
                                          {{kListType, 0, 6}, test::words({9, 7, 8})}});
    for (Id id = 1; id <= 5; ++id) EXPECT_THAT(program.hitLists.at(id).entries, ElementsAre(7, 8)) << id;
    EXPECT_THAT(messages, ElementsAre(HasSubstr("offset 0x0: warning: expected a hit list")));
}

TEST_F(LaterGame, ListsTheEntryPointsOfATsoFileAsNamedTracks) {
    REQUIRE_CORPUS();
    const Program& program = open(test::corpusPath("hit/synthetic/tsodemo.hit"));
    EXPECT_THAT(messages, IsEmpty());
    EXPECT_EQ(program.dialect, hit::Dialect::Tso);
    EXPECT_EQ(program.tracks.size(), 7U);
    EXPECT_EQ(program.track(0xA0000004)->name, "by_hour");
    EXPECT_EQ(program.findEvent("sims_loadloop")->track, 0xC7D88A0E);
}

TEST_F(LaterGame, FindsRecordsAroundATsoFileAndLooseOnesWin) {
    folder.write("TSOAudio.dat", test::dbpfArchive({{{kTsoTrack, 0, 0xA1}, "TKDT,1,door,0xB1,ETKD"},
                                                    {{kSoundType, 0, 0xB1}, test::noiseXa(1)},
                                                    {{kSoundType, 0, 0xB2}, test::noiseXa(2)},
                                                    {{kSoundType, 0, 0xB3}, test::noiseXa(3)}}));
    folder.write("sounddata/creak_000000B2.xa", test::noiseXa(20));
    folder.write("sounddata/own.xa", test::noiseXa(30));
    folder.write("sounddata/000000c1.hls", "0xB1-0xB3");
    folder.write("sounddata/newmain.hot", "[Patch]\n0xB3=0,own,own.xa\n");
    folder.write("sounddata/newmain.hsm", "tkd_knock 480\nknock 17\n");
    folder.write("sounddata/eventlist.txt", "door,1,a1,,\r\nknock,1,162,0,0,0,0\r\nbad\r\nodd,1,161,zz\r\n");
    const Program& program =
        open(folder.write("sounddata/newmain.hit", test::gameHit("\x0F\x0C", {{0xA1, 16}})));
    EXPECT_THAT(messages, ElementsAre(HasSubstr("eventlist.txt:3:1"), HasSubstr("eventlist.txt:4:11")));
    EXPECT_EQ(program.findTrack("door")->entry, 16U);
    EXPECT_EQ(attribute(0xA1, "patch"), 0xB1);
    EXPECT_EQ(program.track(162)->entry, 17U);
    std::vector<std::int64_t> frames;
    for (const Id id : program.hitLists.at(0xC1).entries)
        frames.push_back(program.patch(id)->sample->format()->frames);
    EXPECT_THAT(frames, ElementsAre(1, 20, 30));
}

TEST_F(LaterGame, FindsRecordsInTheSampleRootOfASetThatWasBuiltElsewhere) {
    folder.write("game/Sound.dat", test::dbpfArchive({{{kListType, 0, 0xC1}, test::words({1, 7})}}));
    folder.write("mod/a.hot", "[Options]\nSampleRoot=../game\n");
    const Program& program = open(folder.write("mod/a.hit", test::gameHit("\x0C", {{0xA1, 16}})));
    EXPECT_THAT(program.hitLists.at(0xC1).entries, ElementsAre(7));
}

TEST_F(LaterGame, MapsAnAddressToTheFirstHdbEntryAtOrAboveIt) {
    folder.write("Main.txt", "a\nb\nc\n");
    folder.write("sub.txt", "d\n");
    folder.write("sc4.HDB",
                 "SOURCEFILE main.txt  {line,offset}\r\n{1,16}\r\n{3,18}\r\n"
                 "SOURCEFILE sub.txt  {line,offset}\r\n{1,19}\r\nSOURCEFILE gone.txt\r\n{5,20}\r\n");
    const std::string path = folder.write("sc4.hit", test::gameHit("\x0F\x0F\x0F\x0F\x0C", {{1, 16}}));
    const DebugInfo& debug = open(path).debug;
    EXPECT_THAT(messages,
                ElementsAre(HasSubstr("sc4.HDB:6:1: warning: the source file 'gone.txt' was not found")));
    EXPECT_EQ(opened.program->dialect, hit::Dialect::Sc4);
    EXPECT_EQ(debug.placeOf(16).line, 1);
    EXPECT_EQ(debug.placeOf(17).line, 3);
    EXPECT_EQ(debug.placeOf(19).file, folder.path("sub.txt"));
    EXPECT_EQ(debug.placeOf(20).line, 0);
    EXPECT_TRUE(debug.startsLine(18));

    folder.write("sc4.HDB", "SOURCEFILE main.txt  {line,offset}\n{1,1600}\n");
    EXPECT_TRUE(open(path).debug.files.at(0).isListing);
    EXPECT_THAT(messages, ElementsAre(HasSubstr("stale")));
}

}  // namespace
}  // namespace trackside
