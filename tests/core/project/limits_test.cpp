// A file past each limit that is cheap to pass. Those of single readers are tested beside the readers.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <filesystem>

#include "core/project/build.h"
#include "tests/support/game_files.h"
#include "tests/support/opening.h"
#include "tests/support/places.h"
#include "tests/support/sounds.h"

namespace trackside {
namespace {

using testing::Contains;
using testing::ContainsRegex;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

constexpr std::size_t kMegabyte = std::size_t{1} << 20;

/// `{0}` in the pattern counts from 1.
std::string numbered(int count, std::string_view pattern) {
    std::string text;
    for (int i = 1; i <= count; ++i) text += fmt::format(fmt::runtime(pattern), i);
    return text;
}

std::string commentsOf(std::size_t megabytes) {
    std::string text;
    for (std::size_t i = 0; i < megabytes; ++i) text.append(";").append(kMegabyte - 2, ' ').append("\n");
    return text;
}

class FileLimits : public testing::Test {
protected:
    std::vector<std::string> open(const std::string& name) const {
        return test::messagesOf(openProgram(folder.path(name)).diagnostics);
    }

    std::vector<std::string> open(const std::string& name, const std::string& contents) const {
        folder.write(name, contents);
        return open(name);
    }

    test::TempFolder folder;
};

TEST_F(FileLimits, OfASourcesSize) {
    EXPECT_THAT(open("a.hasm", commentsOf(8)), IsEmpty());
    EXPECT_THAT(open("b.hasm", "nop\ninclude a.hasm"),
                ElementsAre(ContainsRegex("b.hasm:2:9: error: .*limit of 8 MB")));
    EXPECT_THAT(open("a.hasm", commentsOf(8) + "\n"),
                ElementsAre(ContainsRegex("a.hasm: error: .*limit is 8 MB")));
    EXPECT_THAT(open("a.hasm", "nop\n" + std::string(kMegabyte + 1, ' ')),
                ElementsAre(ContainsRegex("a.hasm:2:1: error: .*limit of 1 MB")));
}

TEST_F(FileLimits, OfCode) {
    const std::string line = "byte \"" + std::string(kMegabyte - 10, 'a') + "\"\n";
    EXPECT_THAT(open("a.hasm", numbered(3, line)),
                ElementsAre(ContainsRegex("a.hasm:3:1: error: .*limit of 2 MB")));
    std::filesystem::resize_file(folder.write("b.hit", test::gameHit("")), 2 * kMegabyte + 1);
    EXPECT_THAT(open("b.hit"), ElementsAre(ContainsRegex("b.hit: error: .*limit is 2 MB")));
}

TEST_F(FileLimits, OfANamesLength) {
    EXPECT_THAT(open("a.hasm", std::string(255, 'a') + ":"), IsEmpty());
    EXPECT_THAT(open("a.hasm", std::string(256, 'a') + ":"), ElementsAre(HasSubstr("limit of 255 bytes")));
}

TEST_F(FileLimits, IncludesCannotMultiply) {
    for (int i = 1; i < 32; ++i)
        folder.write(std::to_string(i), numbered(8, fmt::format("include {}\n", i + 1)));
    folder.write("32", " nop");
    const ProgramPtr program = openProgram(folder.write("a.hasm", "include 1")).program;
    ASSERT_TRUE(program);
    EXPECT_EQ(program->code.size(), 1U);
    EXPECT_THAT(open("a.hasm", numbered(1025, "include 32\n")),
                ElementsAre(ContainsRegex("a.hasm:1025:9: error: .*limit of 1024")));
}

TEST_F(FileLimits, OfAnIni) {
    folder.write("a.hasm", "");
    EXPECT_THAT(open("a.ini", "[Tracks]\n1=" + std::string(kMegabyte, 'a')),
                ElementsAre(ContainsRegex("a.ini:2:1: error: .*limit of 1 MB")));
    EXPECT_THAT(open("a.ini", commentsOf(8) + "[Tracks]"),
                ElementsAre(ContainsRegex("a.ini:9:1: error: .*limit of 8 MB")));
    EXPECT_THAT(open("a.ini", numbered(100'001, "x\n")),
                Contains(ContainsRegex("a.ini:100001:1: error: .*limit of 100000")));
}

TEST_F(FileLimits, ThePartsOfADebugFileShareOne) {
    folder.write("part.hasm", commentsOf(7));
    ASSERT_THAT(buildBank(folder.write("a.hasm", "track t 1\n end\ninclude part.hasm"), "").diagnostics,
                IsEmpty());
    for (int i = 1; i <= 9; ++i)
        folder.write(std::to_string(i), test::contentsOf(folder.path("a.part.hdbg")));
    folder.write("a.hdbg", test::contentsOf(folder.path("a.hdbg")) + numbered(9, "part {}\n"));
    EXPECT_THAT(open("a.hit"), ElementsAre(HasSubstr("limit of 64 MB")));
}

TEST_F(FileLimits, OfAGamesSideFiles) {
    EXPECT_THAT(open("a.hot", "[Options]\n" + numbered(9, "SampleRoot={}\n")),
                ElementsAre(ContainsRegex("a.hot:10:1: warning: .*limit of 8")));
    EXPECT_THAT(open("a.hot", "[Track]\n1=" + std::string(4097, 'a')),
                ElementsAre(ContainsRegex("a.hot:2:1: warning: .*limit of 4096")));
    EXPECT_THAT(open("a.hot", std::string(200'001, '\n')),
                ElementsAre(ContainsRegex("a.hot: error: .*limit of 200000 lines")));
}

TEST_F(FileLimits, OfAllTheFilesOfAFolderTogether) {
    for (const char* name : {"a.hit", "b.hit"})
        folder.write(name, test::gameHit(std::string(kMegabyte, '\x0C')));
    EXPECT_THAT(open(""), ElementsAre(ContainsRegex("b.hit: error: .*limit of 2 MB of code")));
}

TEST_F(FileLimits, OfAFoldersDepth) {
    folder.write(numbered(12, "d/") + "a.xa", test::noiseXa(28));
    EXPECT_THAT(open(""), IsEmpty());
    folder.write(numbered(13, "d/") + "a.xa", test::noiseXa(28));
    EXPECT_THAT(open(""), ElementsAre(HasSubstr("12 deep")));
}

TEST_F(FileLimits, OfAMembersName) {
    EXPECT_THAT(open("a.far", test::farArchive({{std::string(257, 'a') + ".xa", "x"}})), IsEmpty());
    EXPECT_THAT(open("a.far", test::farArchive({{std::string(258, 'a') + ".xa", "x"}})),
                ElementsAre(ContainsRegex("a.far: offset 0x21: error: .*limit is 260")));
}

}  // namespace
}  // namespace trackside
