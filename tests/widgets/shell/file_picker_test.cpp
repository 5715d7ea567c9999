#include "tests/support/places.h"
#include "tests/widgets/harness/harness.h"

namespace trackside::ui {
namespace {

class FilePickerTest : public testing::Test {
protected:
    FilePickerTest() {
        for (const char* name : {"bank.hasm", "notes.txt", "my tunes/марш.ct", "my tunes/waltz.CT"})
            folder.write(name, "x");
    }

    void pick(FileRequest::Kind kind, const std::string& start = "") {
        ui.context().pickFile({kind,
                               "Pick",
                               folder.path(start),
                               {".hasm", ".ct"},
                               [this](const std::string& path) { chosen = path; },
                               [this] { chosen = "cancelled"; }});
        ui.settle();
    }

    test::TempFolder folder;
    test::Harness ui{[](Context&) {}};
    std::string chosen;
};

TEST_F(FilePickerTest, ATypedPathOpens) {
    pick(FileRequest::Kind::OpenFile);
    ui.type(folder.path("my tunes/марш.ct") + "\n");
    EXPECT_EQ(chosen, folder.path("my tunes/марш.ct"));
    EXPECT_FALSE(ui.context().showsDialog());
}

TEST_F(FilePickerTest, PartsOfNamesAreEnough) {
    pick(FileRequest::Kind::OpenFile);
    ui.type("tun\twal\n");
    EXPECT_EQ(chosen, folder.path("my tunes/waltz.CT"));
}

TEST_F(FilePickerTest, ArrowsEnterAndBackspaceWalkTheFolders) {
    pick(FileRequest::Kind::OpenFile);
    for (const Key key : {Key::Down, Key::Enter}) ui.press(key);
    EXPECT_TRUE(ui.shows("waltz.CT"));
    for (const Key key : {Key::Backspace, Key::Down, Key::Down, Key::Enter}) ui.press(key);
    EXPECT_EQ(chosen, folder.path("bank.hasm"));
}

TEST_F(FilePickerTest, OtherKindsOfFileShowOnRequest) {
    pick(FileRequest::Kind::OpenFile);
    EXPECT_FALSE(ui.shows("notes.txt"));
    ui.click("All files");
    ui.doubleClick("notes.txt");
    EXPECT_EQ(chosen, folder.path("notes.txt"));
}

TEST_F(FilePickerTest, AMissingFileIsNamed) {
    pick(FileRequest::Kind::OpenFile);
    ui.type("nothing.ct\n");
    EXPECT_TRUE(ui.shows("There is no file"));
    ui.press(Key::Escape);
    EXPECT_EQ(chosen, "cancelled");
}

TEST_F(FilePickerTest, SavingAddsTheExtensionAndAsksBeforeReplacing) {
    pick(FileRequest::Kind::Save, "untitled.hasm");
    ui.type("bank\n");
    ui.press(Key::Escape);
    EXPECT_EQ(chosen, "");
    ui.click("Save");
    ui.click("Replace");
    EXPECT_EQ(chosen, folder.path("bank.hasm"));
    EXPECT_FALSE(ui.context().showsDialog());
}

TEST_F(FilePickerTest, AFolderIsChosenByTheButton) {
    pick(FileRequest::Kind::OpenFolder);
    ui.click("my tunes");
    ui.click("Open folder");
    EXPECT_EQ(chosen, folder.path("my tunes"));
}

}  // namespace
}  // namespace trackside::ui
