#include "core/base/files.h"

#include <gmock/gmock.h>

#include <filesystem>

#include "core/base/folder_index.h"
#include "core/base/paths.h"
#include "tests/support/places.h"

namespace trackside {
namespace {

namespace fs = std::filesystem;

TEST(Files, WritingKeepsTheLinkAndPermissions) {
    const test::TempFolder folder;
    const std::string real = folder.write("real.ct", "old");
    fs::permissions(real, fs::perms(0640));
    fs::create_symlink("real.ct", folder.path("link.ct"));
    ASSERT_TRUE(writeTextFile(folder.path("link.ct"), "new"));
    EXPECT_TRUE(fs::is_symlink(folder.path("link.ct")));
    EXPECT_EQ(test::contentsOf(real), "new");
    EXPECT_EQ(fs::status(real).permissions(), fs::perms(0640));
}

TEST(Files, AReadOnlyFileIsLeftWhole) {
    const test::TempFolder folder;
    const std::string path = folder.write("a.ct", "old");
    fs::permissions(path, fs::perms(0444));
    EXPECT_FALSE(writeTextFile(path, "new"));
    EXPECT_EQ(test::contentsOf(path), "old");
}

TEST(Files, ReadingNamesTheCause) {
    const test::TempFolder folder;
    EXPECT_THAT(readFile(folder.path("none")).error().message, testing::HasSubstr("No such file"));
    EXPECT_THAT(readFile(folder.path()).error().message, testing::HasSubstr("folder"));
    EXPECT_THAT(readFile(folder.write("big", "12345"), 4).error().message, testing::HasSubstr("limit"));
}

TEST(Files, UnsavedTextWinsOverTheDisk) {
    const test::TempFolder folder;
    const std::string path = folder.write("a.ct", "saved\r\n");
    SourceReader reader;
    EXPECT_EQ(*reader.read(path), "saved\n");
    reader.setUnsaved(path, "typed");
    EXPECT_EQ(*reader.read(folder.path("./a.ct")), "typed");
}

TEST(Paths, AreFoundInAnyCaseWithEitherSlash) {
    const test::TempFolder folder;
    const std::string path = folder.write("Sound/Boom.XA", "");
    EXPECT_EQ(findIgnoringCase(folder.path(), "sound\\boom.xa"), path);
    EXPECT_EQ(findSideFile(folder.path("Sound/boom.hit"), ".xa"), path);
    EXPECT_FALSE(findIgnoringCase(folder.path(), "sound/bang.xa"));
}

TEST(Paths, AFolderIsListedAgainOnceItsIndexHasGone) {
    const test::TempFolder folder;
    {
        const FolderIndex index;
        EXPECT_FALSE(findSideFile(folder.path("a.hit"), ".hot"));
        folder.write("A.HOT", "");
        EXPECT_FALSE(findSideFile(folder.path("a.hit"), ".hot"));
    }
    EXPECT_EQ(findSideFile(folder.path("a.hit"), ".hot"), folder.path("A.HOT"));
}

}  // namespace
}  // namespace trackside
