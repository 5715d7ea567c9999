#include "core/hit/container.h"

#include "tests/core/assembler/assembling.h"

namespace trackside::hit {
namespace {

std::string containerFaultOf(ByteView file) {
    Diagnostics faults;
    const Result<Container> read = readContainer(file, "a.hit", guessDialect(file), faults);
    if (!read) faults.push_back(read.error());
    return faults.empty() ? "" : toString(faults.front());
}

TEST(HitContainer, SaysWhatACutOrForeignFileLacksAndWhere) {
    const Bytes file = test::assembleText("nop\nnop\ntrack a 1\nend").file;
    for (std::size_t size = 0; size < file.size() - 1; ++size) {
        EXPECT_THAT(containerFaultOf(ByteView(file).first(size)),
                    testing::MatchesRegex("a.hit: offset .*expected .*"))
            << size;
    }
    EXPECT_EQ(containerFaultOf(asBytes("RIFF....")),
              "a.hit: offset 0x0: error: expected '.HIT' or 'HIT!', but found 52 49 46 46");
    EXPECT_THAT(containerFaultOf(asBytes(".HIT\xFF\xFF\xFF\x7F")), testing::HasSubstr("section table"));
    EXPECT_THAT(containerFaultOf(asBytes("HIT!aaaabbbbTR")),
                testing::HasSubstr("offset 0xC: error: expected 'TRAX'"));
    EXPECT_THAT(containerFaultOf(asBytes("HIT!aaaabbbbTRAX")),
                testing::HasSubstr("warning: expected the numbers 1 and 8"));
}

TEST(HitContainer, OnlyASoundEntryTableMakesAFileOneOfTheLaterGames) {
    Bytes file = test::assembleText("dialect tso\ntrack a 1\nend").file;
    EXPECT_EQ(guessDialect(file), Dialect::Tso);
    file.resize(file.size() - 2);
    EXPECT_THAT(containerFaultOf(file), testing::HasSubstr("warning: expected 'EENT'"));
    EXPECT_EQ(guessDialect(test::assembleText("dialect sims1\nbyte \"ENTP and by chance\"").file),
              Dialect::Sims1);
}

TEST(HitContainer, LaterSectionsMoveWithTheCode) {
    const std::string sections = "header \".HIT\" 2 0 0 0  16 0 0 0  25 0 0 0\ntrailer \"NOTE\"\n";
    const Bytes file = test::assembleText(sections + "nop\nnop\nend").file;
    EXPECT_TRUE(hasTag(file, readU32(file, 12), "NOTE"));
    EXPECT_EQ(test::codeOf(sections + "nop\nnop\nend").size(), 3U);
}

}  // namespace
}  // namespace trackside::hit
