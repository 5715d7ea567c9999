#include "core/archive/archive.h"

#include <gmock/gmock.h>

#include "core/archive/refpack.h"
#include "tests/support/game_files.h"
#include "tests/support/places.h"

namespace trackside {
namespace {

using namespace std::string_literals;
using testing::HasSubstr;

std::string unpackedOrFault(const std::string& stream) {
    const Result<Bytes> bytes = unpackRefPack(asBytes(stream), 0, "x");
    return bytes ? std::string(asText(*bytes)) : toString(bytes.error());
}

std::string memberText(const ArchiveMember& member) {
    Result<StoredReader> reader = StoredReader::open(member.file);
    return reader ? std::string(asText(reader->read(0, 1000))) : toString(reader.error());
}

TEST(RefPack, RunsEveryKindOfCommand) {
    const std::string commands =
        "\xE0"s
        "abcd"  // four literals
        "\x05\x01"
        "e"  // one literal; 4 from 2 back
        "\x81\x80\x0A"
        "fg"  // two literals; 5 from 11 back
        "\xC1\x00\x00\x01"
        "h"  // one literal; 6 from 1 back
        "\xFE"
        "ij";
    const std::string expected = "abcdededefgabcdehhhhhhhij";
    EXPECT_EQ(unpackedOrFault("\x10\xFB\x00\x00\x19"s + commands), expected);
    EXPECT_EQ(unpackedOrFault("\x91\xFB\x00\x00\x00\x30\x00\x00\x00\x19"s + commands), expected);
}

TEST(RefPack, ReachesFarBackWithLongCopies) {
    std::string start(70'000, '.');
    start.replace(0, 3, "far");
    std::string stream = test::refPack(start);
    // 773 bytes from 70,000 back.
    stream.replace(stream.size() - 1, 1, "\xDC\x11\x6F\x00\xFC"s).replace(2, 3, "\x01\x14\x75");
    EXPECT_TRUE(unpackedOrFault(stream) == start + start.substr(0, 773));
}

TEST(RefPack, NamesEachFault) {
    EXPECT_THAT(unpackedOrFault("PK"), HasSubstr("0x0: error: expected a RefPack stream"));
    EXPECT_THAT(unpackedOrFault("\x10\xFB\0\0\x08\xE0"
                                "ab"s),
                HasSubstr("0x5: error: this RefPack command is cut"));
    EXPECT_THAT(unpackedOrFault("\x10\xFB\0\0\x08\x00\x00"s), HasSubstr("before the start"));
    EXPECT_THAT(unpackedOrFault("\x10\xFB\0\0\x02\xE0"
                                "abcd"s),
                HasSubstr("more than the 2 bytes"));
    EXPECT_THAT(unpackedOrFault("\x10\xFB\0\0\x08\xFD"
                                "a"s),
                HasSubstr("ends after 1"));
    EXPECT_THAT(unpackedOrFault("\x90\xFB\xFF\xFF\xFF\xFF"s), HasSubstr("the limit is 16 MB"));
}

TEST(Archive, ReadsFarWithEitherWidthOfNameLength) {
    const test::TempFolder folder;
    for (const bool shortLengths : {false, true}) {
        const Result<Archive> archive = readArchive(folder.write(
            "a.far", test::farArchive({{"Phone\\Ring.XA", "ring"}, {"caf\xE9", "b"}}, shortLengths)));
        ASSERT_TRUE(archive);
        ASSERT_EQ(archive->members.size(), 2U);
        EXPECT_EQ(archive->members[0].file.name(), folder.path("a.far") + "(Phone/Ring.XA)");
        EXPECT_EQ(memberText(archive->members[0]), "ring");
        EXPECT_EQ(archive->members[1].file.member, "café");
    }
}

TEST(Archive, ReadsDbpfWithEitherWidthOfKeyAndUnpacks) {
    const test::TempFolder folder;
    for (const bool wideKeys : {false, true}) {
        const Result<Archive> archive = readArchive(folder.write(
            "a.dat", test::dbpfArchive({{{1, 2, 3}, "plain"}, {{1, 2, 4}, "packed text", true}}, wideKeys)));
        ASSERT_TRUE(archive);
        ASSERT_EQ(archive->members.size(), 2U);
        EXPECT_EQ(archive->members[1].key.instance, 4U);
        EXPECT_EQ(memberText(archive->members[0]), "plain");
        EXPECT_EQ(memberText(archive->members[1]), "packed text");
    }
}

TEST(Archive, KeepsTheMembersThatAreWhole) {
    const test::TempFolder folder;
    std::string far = test::farArchive({{"a", "1"}, {"b", "2"}, {"c", "3"}});
    far.replace(16 + 3 + 4 + 8, 4, test::words({0xFFFFFFFF})).pop_back();
    const Result<Archive> archive = readArchive(folder.write("a.far", far));
    ASSERT_EQ(archive->members.size(), 1U);
    EXPECT_EQ(memberText(archive->members[0]), "2");
    ASSERT_EQ(archive->warnings.size(), 2U);
    EXPECT_THAT(archive->warnings[0].message, HasSubstr("expected 3 members, but the table ends after 2"));
    EXPECT_THAT(archive->warnings[1].message, HasSubstr("such as 'a'"));
}

TEST(Archive, RefusesWhatItsHeaderOnlyClaims) {
    const test::TempFolder folder;
    const auto fault = [&](const std::string& contents) {
        return toString(readArchive(folder.write("a", contents)).error());
    };
    const std::string dbpf = test::dbpfArchive({{{1, 2, 3}, "x"}});
    EXPECT_THAT(fault("ZIP"), HasSubstr("0x0: error: expected an archive"));
    EXPECT_THAT(fault("FAR!byAZ" + test::words({3, 16})),
                HasSubstr("0x8: error: expected FAR version 1, not 3"));
    EXPECT_THAT(fault("FAR!byAZ" + test::words({1, 999})), HasSubstr("0x3E7: error: expected the table"));
    EXPECT_THAT(fault("FAR!byAZ" + test::words({1, 16, 0xFFFFFFFF})), HasSubstr("the limit is 200000"));
    EXPECT_THAT(fault(dbpf.substr(0, 50)), HasSubstr("expected a DBPF header"));
    EXPECT_THAT(fault(dbpf.substr(0, dbpf.size() - 1)), HasSubstr("expected an index of 1 record"));
}

}  // namespace
}  // namespace trackside
