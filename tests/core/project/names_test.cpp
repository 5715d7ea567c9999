// Whatever a name in a file holds, it stays text: it chooses no folder, and breaks no line or column.
#include <gmock/gmock.h>

#include <filesystem>
#include <set>

#include "core/base/paths.h"
#include "core/project/build.h"
#include "core/project/note_list.h"
#include "tests/support/game_files.h"
#include "tests/support/opening.h"
#include "tests/support/places.h"
#include "tests/support/sounds.h"

namespace trackside {
namespace {

using testing::HasSubstr;
using testing::IsEmpty;

class NamesFromFiles : public testing::Test {
protected:
    /// Each with its contents.
    std::set<std::string> filesOutside(const std::string& inner) const {
        std::set<std::string> files;
        for (const auto& entry : std::filesystem::recursive_directory_iterator(folder.path())) {
            const std::string path = entry.path().string();
            if (!path.starts_with(folder.path(inner)))
                files.insert(path + (entry.is_directory() ? "" : test::contentsOf(path)));
        }
        return files;
    }

    test::TempFolder folder;
};

TEST_F(NamesFromFiles, NeverMakeABuildWriteOutsideItsFolder) {
    folder.write("up.hasm", " nop");
    folder.write("up.xa", test::noiseXa(28));
    folder.write("up.ini", "[Patches]\n1=../../p,0,up.xa\n[Tracks]\n2=../../t,patch=1\n");
    const std::string bank = folder.write(
        "src/a.hasm", "inifile ../up.ini\nsymbolfile ..\\up.hsm\ntrack t 2\ninclude ../up.hasm\n end");
    const std::string tune =
        folder.write("src/a.ct", "instrument ../../i SINE\nNUM_VOICES 1\nTAB | A4 20 ../../i |\n");
    const std::set<std::string> before = filesOutside("out");
    for (const hit::DialectRules& rules : hit::allDialects()) {
        const std::string out = folder.path("out/" + std::string(rules.option) + ".hit");
        EXPECT_GE(buildBank(bank, out, {.dialect = rules.dialect}).files.size(), 4U);
    }
    EXPECT_EQ(buildBank(tune, folder.path("out/tune.hit")).files.size(), 4U);
    EXPECT_EQ(filesOutside("out"), before);
}

TEST_F(NamesFromFiles, NeverMakeABuildRemoveAFileOutsideItsFolder) {
    const std::string tune = folder.write("a.ct", "instrument i SINE\nNUM_VOICES 1\nTAB | A4 20 i |\n");
    const std::string wav = buildBank(tune, folder.path("out/a.hit")).files.at(1);
    folder.write("mine.wav", test::contentsOf(wav));
    std::string record = test::contentsOf(folder.path("out/a.hdbg"));
    folder.write("out/a.hdbg",
                 record.replace(record.find(fileName(wav)), fileName(wav).size(), "../../mine.wav"));
    EXPECT_THAT(buildBank(tune, folder.path("out/a.hit")).diagnostics, IsEmpty());
    EXPECT_TRUE(std::filesystem::exists(folder.path("mine.wav")));
}

TEST_F(NamesFromFiles, KeepToTheirColumnInAListOfNotes) {
    folder.write("a.xa", test::noiseXa(28));
    folder.write("a.ini", "[Patches]\n1=%n\t{},0,a.xa\n[Tracks]\n2=a\tb\\,patch=1\n");
    const ProgramPtr program = openProgram(folder.write("a.hasm", "track t 2\n note_on v1\n end")).program;
    std::string text;
    listNotes(program, {}, [&text](std::string_view line) { text += line; });
    EXPECT_THAT(text, HasSubstr("\ta\\tb\\\\\t%n\\t{}\t"));
}

TEST_F(NamesFromFiles, KeepToTheirFieldInAGamesFiles) {
    folder.write("a.xa", test::noiseXa(28));
    folder.write("a.ini", "[Patches]\n1=\"p; q\",0,a.xa\n[Tracks]\n2=\"left, x=1\",0,700,,,,1\n");
    const std::string source = folder.write("a.hasm", "track t 2\n end");
    for (const hit::Dialect dialect : {hit::Dialect::Sims1, hit::Dialect::Tso}) {
        const std::string out = folder.path(std::string(hit::rulesOf(dialect).option) + "/b.hit");
        ASSERT_THAT(buildBank(source, out, {.dialect = dialect}).diagnostics, IsEmpty());
        const Opened opened = openProgram(out);
        EXPECT_THAT(test::messagesOf(opened.diagnostics), IsEmpty());
        EXPECT_EQ(opened.program->patch(1)->name, "p; q");
        EXPECT_EQ(opened.program->track(2)->name, "left, x=1");
        EXPECT_EQ(test::attributeOf(*opened.program, opened.program->track(2)->attributes, "vol"), 700);
        EXPECT_EQ(opened.program->events.at(0).name, "left_ x_1");
    }
}

TEST_F(NamesFromFiles, KeepAMessageToOneShortLine) {
    const std::string far = folder.write("a.far", test::farArchive({{"%n{}\n\x1B[2J.hit", "junk"}}));
    EXPECT_THAT(toString(openProgram(far).diagnostics.at(0)),
                HasSubstr("a.far(%n{}\\x0A\\x1B[2J.hit): offset 0x0"));
    const std::string message = toString(failure("unknown '" + std::string(100'000, 'x') + "'; mend it"));
    EXPECT_LT(message.size(), 2100U);
    EXPECT_THAT(message, testing::EndsWith("x'; mend it"));
}

}  // namespace
}  // namespace trackside
