#include "core/project/build.h"

#include <filesystem>

#include "core/base/paths.h"
#include "core/hit/registers.h"
#include "core/project/disassembly.h"
#include "tests/core/assembler/assembling.h"
#include "tests/support/places.h"

namespace trackside {
namespace {

using test::contentsOf;
using test::messagesOf;
using testing::ElementsAre;
using testing::HasSubstr;

class Build : public testing::Test {
protected:
    /// Fails the test on any diagnostic.
    void build(const std::string& source, const std::string& out = "") {
        const Built built = buildBank(folder_.path(source), out.empty() ? out : folder_.path(out));
        EXPECT_THAT(messagesOf(built.diagnostics), ElementsAre());
    }

    /// Fails the test on any diagnostic.
    Program open(const std::string& name) {
        const Opened opened = openProgram(folder_.path(name));
        EXPECT_THAT(messagesOf(opened.diagnostics), ElementsAre());
        return opened.program ? *opened.program : Program();
    }

    void writeBank() {
        folder_.write("src/sounds/boom.xa", "");
        folder_.write("src/a.ini", "; mine\n[Patches]\n1=Boom,0,Sounds\\Boom.xa ; loud\n");
        folder_.write("src/lib.hasm", "; shared\nplay: note_on v1\n return\n");
        folder_.write("src/a.hasm", "n equ 3\ntrack boom 2\n call play\n end\ninclude lib.hasm\n");
    }

    void copyFromCorpus(const std::string& stem, std::initializer_list<const char*> extensions) {
        for (const char* extension : extensions) {
            folder_.write("game/set/" + stem + extension,
                          contentsOf(test::corpusPath("hit/synthetic/" + stem + extension)));
        }
        std::filesystem::create_directory_symlink(test::corpusPath("codecs"), folder_.path("game/codecs"));
    }

    /// Disassembles, and puts a `nop` before the first instruction.
    std::string editedSourceOf(const std::string& hit) {
        std::string source = disassembleFile(folder_.path(hit)).source.value_or("");
        return source.insert(source.find("\n    "), "\n    nop");
    }

    bool exists(const std::string& name) const { return std::filesystem::exists(folder_.path(name)); }

    test::TempFolder folder_;
};

TEST_F(Build, ABankElsewhereFindsItsSamplesAndEverySource) {
    writeBank();
    build("src/a.hasm", "out/deep/b.hit");
    EXPECT_THAT(contentsOf(folder_.path("out/deep/b.ini")),
                HasSubstr("1=Boom,0,\"../../src/sounds/boom.xa\" ; loud\n"));
    EXPECT_TRUE(exists("out/deep/b.lib.hdbg"));
    const Program program = open("out/deep/b.hit");
    EXPECT_EQ(program.debug.placeOf(0), (Place{folder_.path("src/a.hasm"), 3, 2}));
    EXPECT_EQ(program.debug.placeOf(8), (Place{folder_.path("src/lib.hasm"), 3, 2}));
    EXPECT_EQ(program.debug.routineAt(8)->name, "play");
    EXPECT_EQ(program.debug.constants.at("n"), 3);

    std::filesystem::remove(folder_.path("out/deep/b.hdbg"));
    const Program bare = open("out/deep/b.hit");
    EXPECT_TRUE(bare.debug.files.at(0).isListing);
    EXPECT_NE(bare.findTrack("boom"), nullptr);
}

TEST_F(Build, PathsHoldWhenTheOutputFolderIsALink) {
    writeBank();
    folder_.write("far/away/keep", "");
    std::filesystem::create_directory_symlink(folder_.path("far/away"), folder_.path("link"));
    build("src/a.hasm", "link/new/b.hit");
    for (const char* name : {"link/new/b.hit", "far/away/new/b.hit"})
        EXPECT_EQ(open(name).debug.files.size(), 2U);
}

TEST_F(Build, StaleDebugInformationIsReportedAndTheListingShown) {
    for (const char* changed : {"src/a.hasm", "src/lib.hasm", "src/a.hit"}) {
        writeBank();
        build("src/a.hasm");
        folder_.write(changed, contentsOf(folder_.path(changed)) + "\n");
        const Opened opened = openProgram(folder_.path("src/a.hit"));
        EXPECT_THAT(messagesOf(opened.diagnostics), ElementsAre(HasSubstr("warning: it is stale")))
            << changed;
        EXPECT_TRUE(opened.program->debug.files.at(0).isListing);
    }
}

TEST_F(Build, ANewerDebugFileIsRefused) {
    writeBank();
    build("src/a.hasm");
    folder_.write("src/a.hdbg", "trackside-hdbg 2\n");
    EXPECT_THAT(messagesOf(openProgram(folder_.path("src/a.hit")).diagnostics),
                ElementsAre(HasSubstr("of version 2")));
}

TEST_F(Build, ReplacesItsOwnSideFileButNeverAPersons) {
    folder_.write("a.hasm", "track first 1\n end");
    build("a.hasm");
    folder_.write("a.hasm", "track second 2\n end");
    build("a.hasm");
    EXPECT_EQ(open("a.hit").tracks.size(), 1U);

    const std::string mine = contentsOf(folder_.path("a.ini")) + "; mine now\n";
    folder_.write("a.ini", mine);
    build("a.hasm");
    folder_.write("b.hasm", "track third 3\n end");
    EXPECT_THAT(messagesOf(buildBank(folder_.path("b.hasm"), folder_.path("a.hit")).diagnostics),
                ElementsAre(HasSubstr("a.ini: warning: this file is not a build's own")));
    EXPECT_EQ(contentsOf(folder_.path("a.ini")), mine);
}

TEST_F(Build, WritesNothingOverItsInputOrAfterAnError) {
    writeBank();
    for (const char* out : {"src/a.hasm", "src/lib.hasm", "src/a.ini", "src/a.hdbg"}) {
        EXPECT_THAT(buildBank(folder_.path("src/a.hasm"), folder_.path(out)).files, ElementsAre()) << out;
    }
    EXPECT_THAT(buildBank(folder_.write("bad.hasm", " bogus"), "").files, ElementsAre());
}

TEST_F(Build, AModderChangesASetOfTheSimsAndBuildsItElsewhere) {
    REQUIRE_CORPUS();
    copyFromCorpus("ts1demo", {".hit", ".hot", ".hsm"});
    const Program before = open("game/set/ts1demo.hit");
    folder_.write("work/mod.hasm", editedSourceOf("game/set/ts1demo.hit"));
    for (const char* out : {"work/mod.hit", "work/mod.hit", "out/other.hit"}) {
        build("work/mod.hasm", out);
        const Program after = open(out);
        EXPECT_EQ(after.labelIds.at(271), before.labelIds.at(271) + 1);
        EXPECT_EQ(after.findTrack("three_steps")->entry, *before.track(1003)->entry + 1);
        EXPECT_EQ(after.track(1001)->attributes, before.track(1001)->attributes);
        EXPECT_EQ(after.hitLists.at(10).entries, before.hitLists.at(10).entries);
        EXPECT_EQ(after.events.size(), before.events.size());
        EXPECT_TRUE(after.patch(4)->sample->format());
    }
    EXPECT_THAT(contentsOf(folder_.path("out/other.hot")), HasSubstr("0x10f=0x112\r\n"));
}

TEST_F(Build, InPlaceIsRefusedOnlyIfTheGamesOwnFilesWouldNoLongerFit) {
    REQUIRE_CORPUS();
    copyFromCorpus("ts1demo", {".hit", ".hot", ".hsm"});
    const std::string hit = folder_.path("game/set/ts1demo.hit");
    const std::string original = contentsOf(hit);
    const Result<std::string> source = writeEditableSource(hit);
    ASSERT_TRUE(source);
    build("game/set/ts1demo.hasm");
    EXPECT_EQ(contentsOf(hit), original);

    folder_.write("game/set/ts1demo.hasm", editedSourceOf("game/set/ts1demo.hit"));
    EXPECT_THAT(messagesOf(buildBank(*source, "").diagnostics),
                testing::Contains(HasSubstr("addresses do not fit")));
    EXPECT_EQ(contentsOf(hit), original);
    EXPECT_EQ(contentsOf(folder_.path("game/set/ts1demo.hot")),
              contentsOf(test::corpusPath("hit/synthetic/ts1demo.hot")));
    EXPECT_EQ(fileName(*writeEditableSource(hit)), "ts1demo-2.hasm");
}

TEST_F(Build, AHitdumpListingBringsItsSetAlong) {
    REQUIRE_CORPUS();
    copyFromCorpus("ts1demo", {".hitdump.txt", ".hot", ".hsm"});
    build("game/set/ts1demo.hitdump.txt", "out/x.hit");
    const Program program = open("out/x.hit");
    EXPECT_EQ(program.findTrack("fade_in")->entry, 0x41U);
    EXPECT_TRUE(program.patch(2)->sample->format());
}

TEST_F(Build, ASetOfTheSimsOnlineKeepsItsEvents) {
    REQUIRE_CORPUS();
    copyFromCorpus("tsodemo", {".hit", ".evt", ".hsm"});
    folder_.write("mod.hasm", disassembleFile(folder_.path("game/set/tsodemo.hit")).source.value_or(""));
    build("mod.hasm");
    EXPECT_EQ(contentsOf(folder_.path("mod.hit")), contentsOf(folder_.path("game/set/tsodemo.hit")));
    EXPECT_EQ(contentsOf(folder_.path("mod.evt")), contentsOf(folder_.path("game/set/tsodemo.evt")));
    EXPECT_THAT(contentsOf(folder_.path("mod.hsm")), HasSubstr("guid_tkd_hum -1610612730 (0xa0000006)\r\n"));
}

TEST_F(Build, ANewBankForAnyGamePlaysWithoutItsDebugFile) {
    folder_.write("boom.xa", "");
    folder_.write("a.ini", "[Patches]\n1=Boom,0,boom.xa,looped\n[Tracks]\n2=Bang,0,512,,,,1\n");
    for (const hit::DialectRules& rules : hit::allDialects()) {
        const std::string name(rules.option);
        folder_.write("a.hasm", "dialect " + name + "\ntrack bang\n note_on v1\n end");
        build("a.hasm", name + "/b.hit");
        std::filesystem::remove(folder_.path(name + "/b.hdbg"));
        const Program program = open(name + "/b.hit");
        EXPECT_EQ(program.dialect, rules.dialect);
        ASSERT_NE(program.findTrack("bang"), nullptr) << name;
        EXPECT_EQ(program.code.at(program.track(2)->entry.value()), 0x02);
        EXPECT_THAT(program.track(2)->attributes,
                    testing::Contains(Attribute{hit::registerNamed(rules.dialect, "vol")->number, 512}));
        EXPECT_NE(program.findPatch("boom"), nullptr);
    }
}

TEST_F(Build, AHotFileGetsASampleRootOnlyIfItsSamplesNeedOne) {
    folder_.write("game/a.xa", "");
    folder_.write("game/set.hot", "[Options]\nSampleRoot=gone\n[Patch]\n1=0,p,\"a.xa\"\n");
    folder_.write("game/set.hasm", "dialect sims1\ntrack t 2\n end");
    folder_.write("game/own.ini", "[Patches]\n1=p,0,a.xa\n");
    folder_.write("game/own.hasm", "dialect sims1\ntrack t 2\n end");
    const auto hotOf = [this](const std::string& source, const std::string& out) {
        build(source, out + ".hit");
        EXPECT_EQ(open(out + ".hit").patch(1)->sample->filePath(), folder_.path("game/a.xa"));
        return contentsOf(folder_.path(out + ".hot"));
    };
    EXPECT_THAT(hotOf("game/set.hasm", "mod/set"), HasSubstr("Version=1\r\nSampleRoot=\"../game\"\r\n\r\n"));
    EXPECT_THAT(hotOf("game/set.hasm", "game/mod/set"), testing::Not(HasSubstr("SampleRoot")));
    EXPECT_THAT(hotOf("game/own.hasm", "mod/own"), testing::Not(HasSubstr("SampleRoot")));
}

TEST_F(Build, AnHdbFileLeadsToASourceWithABlankInItsName) {
    folder_.write("my bank.hasm", "dialect sc4\ntrack t 2\n end");
    build("my bank.hasm");
    std::filesystem::remove(folder_.path("my bank.hdbg"));
    EXPECT_EQ(open("my bank.hit").debug.placeOf(16), (Place{folder_.path("my bank.hasm"), 3, 1}));
}

}  // namespace
}  // namespace trackside
