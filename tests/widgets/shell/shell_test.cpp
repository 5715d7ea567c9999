#include <gmock/gmock.h>

#include <map>

#include "tests/widgets/harness/harness.h"
#include "widgets/controls/fields.h"

namespace trackside::ui {
namespace {

using test::Harness;

/// Writes what reaches a panel, and the commands that run, into one log.
class KeyRouting : public testing::Test {
protected:
    void addCommand(const std::string& id, Chord chord, const std::string& panel = "") {
        ui.context().commands().add({.id = id,
                                     .title = "Do " + id,
                                     .menu = Menu::Edit,
                                     .keys = {chord},
                                     .panel = panel,
                                     .run = [this, id](Context&) { log += "<" + id + ">"; }});
    }

    void queue(Chord chord) {
        ui.shell().input().modifiers(chord.modifiers);
        ui.shell().input().key({.chord = chord});
        ui.shell().input().modifiers(0);
    }

    std::string log;
    std::string field;
    Harness ui{[this](Context& context) {
        for (const KeyEvent& event : context.keys()) log += event.text;
        textField("Field", field);
    }};
};

TEST_F(KeyRouting, CommandsRunBetweenTheCharactersAroundThem) {
    addCommand("save", {Key::S, kCtrl});
    ui.shell().input().character('a');
    queue({Key::S, kCtrl});
    ui.shell().input().character('b');
    queue({Key::S, kCtrl});
    ui.type("cd");
    EXPECT_EQ(log, "a<save>b<save>cd");
}

TEST_F(KeyRouting, TheFocusedPanelsCommandComesFirst) {
    addCommand("anywhere", {Key::D, kCtrl});
    addCommand("elsewhere", {Key::D, kCtrl}, "other");
    addCommand("here", {Key::D, kCtrl}, "custom");
    ui.press(Key::D, kCtrl);
    EXPECT_EQ(log, "<here>");
}

TEST_F(KeyRouting, ATextFieldKeepsItsEditingKeysOnly) {
    addCommand("all", {Key::A, kCtrl});
    addCommand("build", {Key::F7});
    ui.click("Field");
    ui.type("old");
    ui.press(Key::A, kCtrl);
    ui.type("new");
    ui.press(Key::F7);
    EXPECT_EQ(field, "new");
    EXPECT_EQ(log, "<build>");
}

TEST_F(KeyRouting, ThePaletteTakesWhatIsTypedBeforeItShows) {
    addCommand("frobnicate", {Key::F3});
    queue({Key::P, kCtrl | kShift});
    ui.type("frobn\nafter");
    EXPECT_EQ(log, "<frobnicate>after");
}

TEST_F(KeyRouting, MenusAndThePageOfKeysListACommand) {
    addCommand("frobnicate", {Key::F3, kShift});
    ui.settle();
    ui.click("Edit menu");
    ui.click("Do frobnicate");
    EXPECT_EQ(log, "<frobnicate>");
    ui.press(Key::F1);
    ui.type("frob");
    EXPECT_TRUE(ui.shows("Shift+F3"));
    ui.press(Key::Escape);
    EXPECT_FALSE(ui.context().showsDialog());
}

TEST_F(KeyRouting, AQuestionTakesAllKeysUntilItIsAnswered) {
    addCommand("build", {Key::F7});
    const auto answer = [this](const std::string& title) {
        return Answer{title, [this, title] { log += title; }};
    };
    const Question question{"Save?", "It has edits.", {answer("Save"), answer("Discard"), answer("Cancel")}};
    for (const char* typed : {"x\n", "\t\n"}) {
        ui.context().ask(question);
        ui.press(Key::F7);
        ui.type(typed);
    }
    ui.context().ask(question);
    ui.settle();
    ui.press(Key::Escape);
    EXPECT_EQ(log, "SaveDiscardCancel");
}

TEST(Shell, NoTwoCommandsShareAnIdOrAKey) {
    Harness ui;
    std::map<std::string, std::string> owners;
    for (const Command& command : ui.context().commands().all()) {
        EXPECT_TRUE(owners.emplace(command.id, command.id).second) << command.id;
        for (const Chord chord : command.keys) {
            const auto [owner, isNew] = owners.emplace(command.panel + ' ' + toString(chord), command.id);
            EXPECT_TRUE(isNew) << command.id << " and " << owner->second;
        }
    }
}

TEST(Shell, ANoticePassesButAnErrorStays) {
    Harness ui;
    ui.context().notify("Saved a.hasm");
    ui.context().notify("The disk is full", Notice::Kind::Error);
    ui.settle();
    EXPECT_TRUE(ui.shows("Saved a.hasm"));
    ui.rest(60);
    EXPECT_FALSE(ui.shows("Saved a.hasm"));
    EXPECT_TRUE(ui.shows("The disk is full"));
    ui.click("Dismiss");
    EXPECT_FALSE(ui.shows("The disk is full"));
}

TEST(Shell, ALongPathLeavesRoomForAnErrorsCause) {
    Harness ui;
    ui.context().notify(errorAt({"/" + std::string(200, 'x')}, "unreadable"));
    ui.settle();
    EXPECT_TRUE(ui.shows("unreadable"));
}

TEST(Shell, ZoomAndThemeChangeTheLook) {
    Harness ui;
    const float height = ui.rectOf("View menu").height();
    const ImU32 ground = color(Color::Panel);
    for (int i = 0; i < 10; ++i) ui.press(Key::Equal, kCtrl);
    ui.run("view.light_theme");
    EXPECT_EQ(ui.rectOf("View menu").height(), 2 * height);
    EXPECT_NE(color(Color::Panel), ground);
}

TEST(Shell, NoWorkspaceAsksForFramesAtRest) {
    Harness ui;
    for (const Workspace& workspace : defaultWorkspaces()) {
        ui.run("view.workspace." + workspace.name);
        ui.rest(60);
        takeFrameRequest();
        ui.settle();
        EXPECT_EQ(takeFrameRequest(), std::nullopt) << workspace.name;
    }
}

}  // namespace
}  // namespace trackside::ui
