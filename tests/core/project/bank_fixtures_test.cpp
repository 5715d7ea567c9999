#include <gmock/gmock.h>

#include "core/base/paths.h"
#include "core/project/open.h"
#include "tests/support/opening.h"
#include "tests/support/places.h"

// The files in tests/fixtures/banks are what released versions wrote. Never rebuild them: add new ones.
namespace trackside {
namespace {

ProgramPtr openBankFixture(const std::string& name) {
    const Opened opened = openProgram(test::projectPath("tests/fixtures/banks/" + name));
    EXPECT_THAT(test::messagesOf(opened.diagnostics), testing::IsEmpty()) << name;
    return opened.program;
}

TEST(BankFixtures, EveryBankOfVersion1OpensWithItsNamesSamplesAndSource) {
    for (const hit::DialectRules& rules : hit::allDialects()) {
        const ProgramPtr program = openBankFixture("v1/" + std::string(rules.option) + ".hit");
        ASSERT_TRUE(program);
        EXPECT_EQ(program->dialect, rules.dialect);
        const Track* track = program->findTrack("walk");
        ASSERT_TRUE(track != nullptr && track->entry);
        EXPECT_EQ(test::attributeOf(*program, track->attributes, "vol"), 700);
        EXPECT_THAT(program->hitLists.at(20).entries, testing::ElementsAre(1));
        EXPECT_TRUE(program->findPatch("step")->sample->format());
        const Place place = program->debug.placeOf(program->debug.labelNamed("play")->address);
        EXPECT_EQ(fileName(place.file), "play.hasm");
        EXPECT_EQ(place.line, 2);
    }
}

TEST(BankFixtures, SourceOfVersion1BuildsToTheSameCode) {
    const ProgramPtr source = openBankFixture("v1/bank.hasm");
    const ProgramPtr built = openBankFixture("v1/design.hit");
    ASSERT_TRUE(source && built);
    EXPECT_EQ(source->code, built->code);
}

TEST(BankFixtures, AnExportedTuneOfVersion1Opens) {
    const ProgramPtr program = openBankFixture("v1/tune.hit");
    ASSERT_TRUE(program);
    EXPECT_NE(program->track(program->autoStart), nullptr);
    EXPECT_EQ(program->patches.begin()->second->semitone, 69);
    EXPECT_EQ(fileName(program->debug.files.at(0).path), "tune.ct");
}

}  // namespace
}  // namespace trackside
