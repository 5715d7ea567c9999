#include <gmock/gmock.h>

#include "tests/support/places.h"
#include "tests/widgets/harness/harness.h"
#include "widgets/controls/fields.h"

namespace trackside::ui {
namespace {

class MenuKeys : public testing::Test {
protected:
    MenuKeys() {
        for (const std::string title : {"Alpha", "Barred", "Beta", "Gamma"}) add(Menu::Edit, title);
        add(Menu::Go, "Away");
        add(Menu::File, "New");
    }

    void add(Menu menu, const std::string& title) {
        ui.context().commands().add({.id = title,
                                     .title = title,
                                     .menu = menu,
                                     .run = [this, title](Context&) { log += "<" + title + ">"; },
                                     .enabled = [title](Context&) { return title != "Barred"; }});
    }

    /// Gives what ran, and what was typed into the panel.
    std::string afterKeys(std::initializer_list<Chord> chords) {
        for (const Chord chord : chords) ui.press(chord.key, chord.modifiers);
        return std::exchange(log, "");
    }

    static constexpr Chord kEdit{Key::E, kAlt};
    std::string log;
    std::string field;
    test::Harness ui{[this](Context& context) {
        for (const KeyEvent& event : context.keys()) log += event.text;
        textField("Field", field);
    }};
};

TEST_F(MenuKeys, ArrowsPassWhatIsDisabledAndGoAroundTheEnds) {
    EXPECT_EQ(afterKeys({kEdit, {Key::Enter}}), "<Alpha>");
    EXPECT_EQ(afterKeys({kEdit, {Key::Down}, {Key::Enter}}), "<Beta>");
    EXPECT_EQ(afterKeys({kEdit, {Key::Up}, {Key::Enter}}), "<Gamma>");
    EXPECT_EQ(afterKeys({kEdit, {Key::End}, {Key::Down}, {Key::Enter}, {Key::X}}), "<Alpha>x");
}

TEST_F(MenuKeys, ALetterGoesToItsItemAndEscapeLeaves) {
    EXPECT_EQ(afterKeys({kEdit, {Key::B}, {Key::Enter}}), "<Beta>");
    EXPECT_EQ(afterKeys({kEdit, {Key::G}, {Key::Escape}, {Key::Enter}, {Key::G}}), "g");
}

TEST_F(MenuKeys, OneMenuLeadsToAnother) {
    EXPECT_EQ(afterKeys({kEdit, {Key::Right}, {Key::Enter}}), "<Away>");
    EXPECT_EQ(afterKeys({kEdit, {Key::Left}, {Key::Enter}}), "<New>");
    EXPECT_EQ(afterKeys({{Key::H, kAlt}, kEdit, {Key::Enter}}), "<Alpha>");
}

TEST_F(MenuKeys, KeysGoOnFromAClickAndFromATextField) {
    ui.click("Edit menu");
    EXPECT_EQ(afterKeys({{Key::Enter}, {Key::Down}, {Key::Enter}}), "<Alpha>");
    ui.click("Field");
    EXPECT_EQ(afterKeys({{Key::X}, {Key::V, kAlt}, kEdit, {Key::G}, {Key::Enter}}), "<Gamma>");
    EXPECT_EQ(field, "x");
}

TEST_F(MenuKeys, RecentFilesThatAreGoneAreNotListed) {
    const test::TempFolder folder;
    ui.context().noteRecent(folder.write("kept.ct", ""));
    ui.context().noteRecent(folder.path("gone.ct"));
    ui.press(Key::F, kAlt);
    EXPECT_FALSE(ui.shows("gone.ct"));
    afterKeys({{Key::Down}, {Key::Enter}});
    EXPECT_THAT(ui.opened, testing::ElementsAre(folder.path("kept.ct")));
}

TEST(Menus, ShowEveryCommandInALowWindow) {
    test::Harness ui;
    for (const ImVec2 size : {ImVec2(1280, 720), ImVec2(960, 540)}) {
        ui.resize(size);
        for (const Menu menu : {Menu::Edit, Menu::Go, Menu::Run, Menu::View}) {
            ui.press(keyOf(nameOf(menu).front()), kAlt);
            const std::string screen = ui.screenText();
            for (const Command* command : ui.context().commands().inMenu(menu))
                EXPECT_THAT(screen, testing::HasSubstr(command->title));
        }
        EXPECT_TRUE(ui.shows("Instrument editor") && ui.shows("Keyboard"));
        ui.press(Key::Escape);
    }
}

}  // namespace
}  // namespace trackside::ui
