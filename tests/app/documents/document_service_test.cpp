#include "app/documents/document_service.h"

#include <gmock/gmock.h>

#include <filesystem>

#include "app/documents/templates.h"
#include "core/base/system.h"
#include "core/project/build.h"
#include "core/sample/audio_writer.h"
#include "core/sample/sample_file.h"
#include "debugger/debugger.h"
#include "tests/app/documents/document_window.h"
#include "tests/support/places.h"

namespace trackside::app {
namespace {

namespace fs = std::filesystem;
using namespace std::string_literals;
using testing::EndsWith;
using testing::StartsWith;
using ui::kCtrl;
using ui::Key;

constexpr std::string_view kWaitingBank = "track T 1\nagain:\n  loadb v1, 10\n  wait v1\n  jump again\n";

class DocumentServiceTest : public testing::Test {
protected:
    DocumentServiceTest() { startAgain(); }

    test::Harness& ui() { return window->ui; }
    DocumentService& service() { return window->service; }
    editor::Document& document() { return *ui().documents().active(); }

    std::string open(const std::string& name, std::string_view contents) {
        std::string path = folder.write(name, contents);
        openPaths({path});
        return path;
    }

    void openPaths(const std::vector<std::string>& paths) {
        service().open(paths);
        ui().settle();
    }

    void startAgain() {
        window.reset();
        window.emplace(folder.path("state"));
        ui().showOnly({"editor", "problems"});
    }

    void noticeChanges() {
        service().watcher().poll();
        ui().settle();
    }

    /// Builds a HIT file from a source of the same stem.
    std::string buildHit(const std::string& stem, std::string_view source) {
        std::string hit = folder.path(stem + ".hit");
        EXPECT_FALSE(hasErrors(buildBank(folder.write(stem + ".hasm", source), hit).diagnostics));
        return hit;
    }

    test::TempFolder folder;
    std::optional<DocumentWindow> window;
};

TEST_F(DocumentServiceTest, ASaveKeepsEncodingLineEndsPermissionsAndTheLink) {
    const std::string real = folder.write("真 real.hasm", "\xFF\xFE;\0\r\0\n\0"s);
    fs::permissions(real, fs::perms::owner_read | fs::perms::owner_write | fs::perms::group_read);
    fs::create_symlink(real, folder.path("link.hasm"));
    openPaths({folder.path("link.hasm")});
    ui().type(";é\n");
    ui().press(Key::S, kCtrl);
    EXPECT_EQ(test::contentsOf(real), "\xFF\xFE;\0\xE9\0\r\0\n\0;\0\r\0\n\0"s);
    EXPECT_TRUE(fs::is_symlink(folder.path("link.hasm")));
    EXPECT_EQ(fs::status(real).permissions(), fs::perms(0640));
    noticeChanges();
    EXPECT_FALSE(document().modified() || ui().context().showsDialog());
}

TEST_F(DocumentServiceTest, AFailedSaveLeavesAllWholeAndOffersAnotherName) {
    folder.write("a.ini", "[Options]\n");
    const std::string path = open("a.hasm", kWaitingBank);
    fs::permissions(path, fs::perms::owner_read);
    ui().type("; new\n");
    ui().press(Key::S, kCtrl);
    EXPECT_TRUE(ui().shows("Could not save a.hasm"));
    EXPECT_EQ(test::contentsOf(path), kWaitingBank);
    EXPECT_TRUE(document().modified());

    ui().click("Save as…");
    ui().press(Key::A, kCtrl);
    ui().type(folder.path("b.hasm") + "\n");
    EXPECT_THAT(test::contentsOf(folder.path("b.hasm")), StartsWith("; new\n"));
    EXPECT_EQ(test::contentsOf(folder.path("b.ini")), "[Options]\n");
    EXPECT_EQ(ui().debugger().newestProgram()->debug.files.front().path, folder.path("b.hasm"));
}

TEST_F(DocumentServiceTest, ACharacterThatTheEncodingLacksIsNotLost) {
    const std::string path = open("a.ct", "; caf\xE9\n");
    ui().type(";♪");
    ui().press(Key::S, kCtrl);
    ui().click("Save as UTF-8");
    EXPECT_EQ(test::contentsOf(path), ";♪; café\n");
}

TEST_F(DocumentServiceTest, ClosingAsksAboutUnsavedEdits) {
    const std::string path = open("a.hasm", kWaitingBank);
    ui().type(";\n");
    bool quit = false;
    service().requestClose([&] { quit = true; });
    ui().settle();
    ui().press(Key::Escape);
    EXPECT_FALSE(quit);

    ui().press(Key::W, kCtrl);
    ui().press(Key::Enter);
    EXPECT_TRUE(ui().documents().all().empty());
    EXPECT_THAT(test::contentsOf(path), StartsWith(";\n"));
    service().requestClose([&] { quit = true; });
    EXPECT_TRUE(quit);
}

TEST_F(DocumentServiceTest, SavingAndClosingSparesATabThatCameToTheFrontMeanwhile) {
    const std::string other = open("other.hasm", kWaitingBank);
    ui().type("; unsaved\n");
    const std::string closed = open("closed.hasm", kWaitingBank);
    ui().type(";\n");
    ui().press(Key::W, kCtrl);
    ASSERT_TRUE(ui().documents().reveal({other}));
    ui().press(Key::Enter);
    EXPECT_EQ(ui().documents().find(closed), nullptr);
    ASSERT_NE(ui().documents().find(other), nullptr);
    EXPECT_THAT(document().text(), StartsWith("; unsaved"));
}

TEST_F(DocumentServiceTest, AFileChangedElsewhereIsReloadedOrAskedAbout) {
    const std::string path = open("a.hasm", kWaitingBank);
    folder.write("a.hasm", "track Other 2\n  end\n");
    noticeChanges();
    EXPECT_THAT(document().text(), StartsWith("track Other"));
    EXPECT_NE(ui().debugger().newestProgram()->track(2), nullptr);

    ui().type("; mine\n");
    folder.write("a.hasm", "track Third 3\n  nop\n  end\n");
    noticeChanges();
    ui().click("Keep my edits");
    ui().press(Key::S, kCtrl);
    EXPECT_THAT(test::contentsOf(path), StartsWith("track Third"));
    ui().click("Overwrite");
    EXPECT_THAT(test::contentsOf(path), StartsWith("; mine"));
}

TEST_F(DocumentServiceTest, ADeletedFileStaysOpenAsUnsaved) {
    const std::string path = open("a.hasm", kWaitingBank);
    fs::remove(path);
    noticeChanges();
    EXPECT_TRUE(document().modified());
    ui().press(Key::S, kCtrl);
    EXPECT_EQ(test::contentsOf(path), kWaitingBank);
}

TEST_F(DocumentServiceTest, ASampleChangedElsewhereIsReloaded) {
    const auto writeFrames = [&](std::size_t count) {
        ASSERT_TRUE(writeSample(*sampleFromFrames(22050, 1, std::vector<float>(count, 0.5F)),
                                folder.path("boom.wav")));
    };
    const auto frames = [&] { return ui().debugger().newestProgram()->patch(1)->sample->format()->frames; };
    writeFrames(100);
    folder.write("a.ini", "[Patches]\n1=Boom,0,boom.wav\n");
    open("a.hasm", kWaitingBank);
    EXPECT_EQ(frames(), 100);
    writeFrames(250);
    noticeChanges();
    EXPECT_EQ(frames(), 250);
}

TEST_F(DocumentServiceTest, AnEditOrItsTabLeadsBackFromASample) {
    const std::string sample = folder.path("boom.wav");
    ASSERT_TRUE(writeSample(*sampleFromFrames(22050, 1, std::vector<float>(100, 0.5F)), sample));
    const auto holdsTune = [&] { return ui().debugger().newestProgram()->score != nullptr; };
    open("a.ct", templateFor(".ct"));
    openPaths({sample});
    EXPECT_TRUE(ui().shows("boom.wav") && !holdsTune());
    ui().type(";");
    EXPECT_TRUE(holdsTune());
    openPaths({sample});
    EXPECT_FALSE(holdsTune());
    ui().click("a.ct");
    EXPECT_TRUE(holdsTune());
}

TEST_F(DocumentServiceTest, ANewFileIsNotSavedAmongTheExamples) {
    ui().context().noteRecent(folder.write("mine/old.ct", ""));
    ui().context().noteRecent(userFolder(UserFolder::Data) + "/demo/demo.hasm");
    ui().run("file.new_tune");
    ui().press(Key::S, kCtrl);
    EXPECT_TRUE(ui().shows("old.ct"));
}

TEST_F(DocumentServiceTest, F7MovesPlayersAndBreakpointsIntoTheNewCode) {
    open("a.hasm", kWaitingBank);
    ASSERT_TRUE(ui().debugger().play(1));
    ui().play(5);
    ui().click("Gutter 5");
    ui().press(Key::Down);
    ui().press(Key::End);
    ui().type("\nnop");
    ui().press(Key::F7);
    EXPECT_TRUE(ui().shows("Built a.hasm"));
    ui().play(50);
    ASSERT_EQ(ui().debugger().state(), RunState::Paused);
    EXPECT_EQ(document().cursor().line + 1, 6);
    EXPECT_EQ(ui().debugger().machine().now.time, 10 * kMillisecond);
}

TEST_F(DocumentServiceTest, ABreakpointOnANewLineBuildsFirst) {
    open("a.hasm", kWaitingBank);
    ui().press(Key::End);
    ui().type("\nnop");
    ui().press(Key::F9);
    ASSERT_EQ(ui().debugger().breakpoints().list().size(), 1U);
    EXPECT_EQ(ui().debugger().breakpoints().list().front().address, 0U);
}

TEST_F(DocumentServiceTest, BreakpointsKeepTheirLinesThroughAVisitToAnotherProgram) {
    const std::string first = open("a.hasm", kWaitingBank);
    ui().click("Gutter 4");
    ui().type("; one\n; two\n");
    open("b.ct", templateFor(".ct"));
    ui().click("a.hasm");
    EXPECT_EQ(ui().debugger().breakpoints().list().front().place.line, 6);
}

TEST_F(DocumentServiceTest, ErrorsShowAsYouTypeAndKeepABankFromRunning) {
    open("a.hasm", kWaitingBank);
    ui().press(Key::End, kCtrl);
    ui().type("  wiat v1");
    ui().settle();
    bool ran = false;
    service().whenBuilt([&] { ran = true; }, ui::Subject::ActiveFile);
    EXPECT_FALSE(ran);
    ui().settle();
    ui().click("Fix");
    EXPECT_THAT(document().text(), EndsWith("  wait v1"));
    service().whenBuilt([&] { ran = true; }, ui::Subject::ActiveFile);
    EXPECT_TRUE(ran);
}

TEST_F(DocumentServiceTest, AHitFileShowsItsSourceAndIsThenBuiltFromIt) {
    openPaths({buildHit("a", kWaitingBank)});
    EXPECT_EQ(document().path(), folder.path("a.hasm"));
    ui().press(Key::End, kCtrl);
    ui().type("track Added 2\nend");
    ui().press(Key::F7);
    EXPECT_NE(ui().debugger().newestProgram()->track(2), nullptr);
}

TEST_F(DocumentServiceTest, AListingIsReadOnlyUntilItIsTurnedIntoSource) {
    const std::string hit = buildHit("a", kWaitingBank);
    fs::remove(folder.path("a.hasm"));
    fs::remove(folder.path("a.hdbg"));
    openPaths({hit});
    const Bytes code = ui().debugger().newestProgram()->code;
    ui().type("x");
    EXPECT_FALSE(document().modified());
    EXPECT_TRUE(ui().shows("0003"));

    ui().click("Turn into source");
    EXPECT_EQ(document().path(), folder.path("a.hasm"));
    EXPECT_EQ(ui().documents().all().size(), 1U);
    EXPECT_EQ(ui().debugger().newestProgram()->code, code);
}

TEST_F(DocumentServiceTest, WritesTheHitFileOfTheEditedSource) {
    open("a.hasm", kWaitingBank);
    ui().type("track Added 2\nend\n");
    ui().press(Key::F7, kCtrl);
    ui().press(Key::Enter);
    const Opened written = openProgram(folder.path("a.hit"));
    ASSERT_NE(written.program, nullptr);
    EXPECT_NE(written.program->track(2), nullptr);
    EXPECT_FALSE(written.program->debug.files.front().isListing);
}

TEST_F(DocumentServiceTest, HitFilesOpenedTogetherAreOneProgram) {
    openPaths({buildHit("a", kWaitingBank), buildHit("b", "track U 2\n  end\n")});
    EXPECT_EQ(ui().debugger().newestProgram()->tracks.size(), 2U);
}

TEST_F(DocumentServiceTest, WhatCannotBeOpenedIsExplainedAndChangesNothing) {
    open("a.hasm", kWaitingBank);
    open("bad.hit", "no code");
    EXPECT_TRUE(ui().shows("bad.hit"));
    openPaths({folder.path("missing.ct")});
    EXPECT_TRUE(ui().shows("cannot read the file"));
    EXPECT_EQ(ui().documents().all().size(), 1U);
    EXPECT_NE(ui().debugger().newestProgram()->track(1), nullptr);
}

TEST_F(DocumentServiceTest, ANewBankOrTunePlaysAtOnce) {
    for (const char* command : {"file.new_bank", "file.new_tune"}) {
        ui().run(command);
        Debugger& debugger = ui().debugger();
        ASSERT_TRUE(debugger.play(debugger.newestProgram()->defaultTrack()->id));
        ui().play(50);
        EXPECT_GE(std::ranges::count_if(debugger.machine().players,
                                        [](const Player& player) { return player.generator >= 0; }),
                  1)
            << command;
    }
}

TEST_F(DocumentServiceTest, TheNextStartHasTheSameTabs) {
    const std::string hit = buildHit("listed", kWaitingBank);
    fs::remove(folder.path("listed.hdbg"));
    openPaths({hit});
    const std::string gone = open("gone.hasm", kWaitingBank);
    open("b.ct", templateFor(".ct"));
    ui().press(Key::Down);
    Session session = service().session();
    fs::remove(gone);

    startAgain();
    service().restore(session);
    ui().settle();
    session.tabs.erase(session.tabs.begin() + 1);
    EXPECT_EQ(service().session(), session);
    EXPECT_NE(ui().debugger().newestProgram()->score, nullptr);
}

TEST_F(DocumentServiceTest, EditsThatWereNeverSavedAreOfferedBack) {
    const std::string path = open("a.hasm", kWaitingBank);
    ui().type("; kept\n");
    ui().run("file.new_tune");
    ui().type("; never had a file\n");
    service().keepUnsavedEdits();

    startAgain();
    service().offerRecovery();
    ui().settle();
    ui().click("Restore");
    ASSERT_EQ(ui().documents().all().size(), 2U);
    EXPECT_THAT(ui().documents().find(path)->text(), StartsWith("; kept\n"));
    EXPECT_EQ(test::contentsOf(path), kWaitingBank);

    service().requestClose([] {});
    ui().settle();
    ui().click("Don't save");
    startAgain();
    service().offerRecovery();
    EXPECT_FALSE(ui().context().showsDialog());
}

}  // namespace
}  // namespace trackside::app
