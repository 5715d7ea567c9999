#include "app/documents/recovery.h"

#include <gmock/gmock.h>

#include <filesystem>
#include <limits>

#include "tests/support/places.h"

namespace trackside::app {
namespace {

using testing::HasSubstr;

class RecoveryTest : public testing::Test {
protected:
    std::vector<Draft> draftsAtNextStart() const { return Recovery(state, {}).claimAbandoned().drafts; }

    test::TempFolder folder;
    const std::string state = folder.path("state/recovery");
    editor::DocumentSet documents;
    editor::Document& document = **documents.open(folder.write("a.hasm", "saved\r\n"));
};

TEST_F(RecoveryTest, AnEditIsWrittenWithinTheDelayEvenIfTypingGoesOn) {
    {
        Recovery recovery(state, {});
        EXPECT_FALSE(recovery.update(documents, 0));
        document.setText("one");
        EXPECT_NEAR(*recovery.update(documents, 10), Recovery::kDelaySeconds, 1e-9);
        document.setText("two");
        recovery.update(documents, 10.5);
        recovery.update(documents, 10 + Recovery::kDelaySeconds);
    }
    const std::vector<Draft> drafts = draftsAtNextStart();
    ASSERT_EQ(drafts.size(), 1U);
    EXPECT_EQ(drafts[0].text, "two");
    EXPECT_EQ(drafts[0].path, document.path());
    EXPECT_EQ(drafts[0].form.lineEnd, LineEnd::CrLf);
}

TEST_F(RecoveryTest, ASaveLeavesNothingBehind) {
    {
        Recovery recovery(state, {});
        document.setText("edited");
        ASSERT_TRUE(recovery.flush(documents));
        document.markSaved(document.path());
        ASSERT_TRUE(recovery.flush(documents));
    }
    EXPECT_TRUE(std::filesystem::is_empty(state));
}

TEST_F(RecoveryTest, OnlyOneInstanceIsOfferedTheEditsAndOnlyOnceTheirOwnerHasEnded) {
    auto owner = std::make_unique<Recovery>(state, nullptr);
    document.setText("edited");
    owner->flush(documents);
    EXPECT_TRUE(draftsAtNextStart().empty());

    owner.reset();
    Recovery second(state, {});
    EXPECT_EQ(second.claimAbandoned().drafts.size(), 1U);
    EXPECT_TRUE(draftsAtNextStart().empty());
    second.dropClaimed();
    EXPECT_TRUE(std::filesystem::is_empty(state));
}

TEST_F(RecoveryTest, AFailureIsReportedOnceAndTriedAgain) {
    const std::string obstacle = folder.write("state", "a file where the folder should be");
    Recovery recovery(state, {});
    document.setText("edited");
    EXPECT_FALSE(recovery.flush(documents));
    EXPECT_TRUE(recovery.takeFailure());
    EXPECT_FALSE(recovery.flush(documents));
    EXPECT_FALSE(recovery.takeFailure());
    std::filesystem::remove(obstacle);
    EXPECT_TRUE(recovery.flush(documents));
}

TEST_F(RecoveryTest, OpensTheFirstVersionOfTheFormat) {
    folder.write("state/recovery/old-1.json",
                 test::contentsOf(test::projectPath("tests/fixtures/recovery/version1-1.json")));
    const Draft expected{"/music/mein Stück.ct",
                         false,
                         {Encoding::Utf16Le, true, LineEnd::CrLf},
                         {1, 4},
                         "; für Elise\nTAB | E5 200 PIANO |\n"};
    EXPECT_EQ(draftsAtNextStart(), std::vector{expected});
}

TEST(Draft, NumbersOfAnySizeAreBroughtIntoRange) {
    const auto parsed = [](const std::string& fields) {
        return parseDraft(R"({"format": "trackside-recovery", "text": "", )" + fields + "}", "a.json");
    };
    const Result<Draft> draft =
        parsed(R"("version": 1, "path": "/a", "cursorLine": 1e300, "cursorByte": -1e300)");
    ASSERT_TRUE(draft);
    EXPECT_EQ(draft->cursor, (editor::Position{std::numeric_limits<int>::max(), 0}));
    EXPECT_THAT(parsed(R"("version": 4294967297, "path": "/a")").error().message, HasSubstr("has version"));
    EXPECT_THAT(parsed(R"("version": 1, "path": "")").error().message, HasSubstr("damaged"));
}

TEST_F(RecoveryTest, NewerAndDamagedFilesAreReportedAndKept) {
    const std::string newer =
        folder.write("state/recovery/a-1.json", R"({"format": "trackside-recovery", "version": 2})");
    const std::string damaged = folder.write("state/recovery/b-1.json", R"({"format": "trackside-rec)");
    Recovery recovery(state, {});
    std::string messages;
    for (const Diagnostic& problem : recovery.claimAbandoned().problems) messages += problem.message;
    EXPECT_THAT(messages, testing::AllOf(HasSubstr("version 2"), HasSubstr("damaged")));
    recovery.dropClaimed();
    EXPECT_TRUE(std::filesystem::exists(newer) && std::filesystem::exists(damaged));
}

}  // namespace
}  // namespace trackside::app
