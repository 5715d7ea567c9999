#include <gmock/gmock.h>

#include "tests/widgets/harness/harness.h"
#include "widgets/controls/fields.h"
#include "widgets/controls/gauges.h"
#include "widgets/controls/imgui_version.h"
#include "widgets/controls/menus.h"
#include "widgets/controls/table.h"
#include "widgets/controls/text_fitting.h"

namespace trackside::ui {
namespace {

using test::Harness;
using testing::HasSubstr;

TEST(Controls, EveryOneOfManyQuickClicksCounts) {
    int clicks = 0;
    Harness ui([&](Context&) { clicks += button("Go"); });
    ui.shell().input().pointer(ui.rectOf("Go").centre());
    for (int i = 0; i < 20; ++i) ui.shell().input().button(ImGuiMouseButton_Left, i % 2 == 0);
    ui.settle();
    EXPECT_EQ(clicks, 10);
}

TEST(Controls, ADisabledButtonOnlyExplainsItself) {
    int clicks = 0;
    Harness ui([&](Context&) { clicks += button("Go", {.tip = "Nothing is loaded", .enabled = false}); });
    ui.click("Go");
    ui.hover("Go");
    EXPECT_EQ(clicks, 0);
    EXPECT_TRUE(ui.shows("Nothing is loaded"));
}

TEST(Controls, AFieldKeepsTheOrderOfTypingAndEditingKeys) {
    std::string text;
    Harness ui([&](Context&) { textField("Name", text); });
    InputQueue& input = ui.shell().input();
    input.pointer(ui.rectOf("Name").centre());
    input.button(ImGuiMouseButton_Left, true);
    input.button(ImGuiMouseButton_Left, false);
    for (const char32_t typed : std::u32string_view(U"abc<<dЖ<é")) {
        if (typed == '<') input.key({.chord = {Key::Backspace}});
        if (typed != '<') input.character(typed);
    }
    ui.settle();
    EXPECT_EQ(text, "adé");
}

TEST(Controls, ANumberIsTakenOnEnterOrOnLeavingButNotOnEscape) {
    int first = 1;
    int second = 2;
    Harness ui([&](Context&) {
        numberField("First", first, {.max = 100});
        numberField("Second", second);
    });
    ui.click("First");
    ui.type("0x10\n");
    EXPECT_EQ(first, 16);
    ui.click("Second");
    ui.type("-7");
    ui.click("First");
    EXPECT_EQ(second, -7);
    ui.type("999\n");
    EXPECT_EQ(first, 100);
    ui.click("Second");
    ui.type("5");
    ui.press(Key::Escape);
    EXPECT_EQ(second, -7);
}

TEST(Controls, NamesFromFilesStayText) {
    std::string clicked;
    Harness ui([&](Context&) {
        for (const char* name : {"%n%s###same", "other###same"}) {
            if (button(name)) clicked += name;
        }
        label("a##b %d");
    });
    ui.click("other###same");
    EXPECT_EQ(clicked, "other###same");
    EXPECT_THAT(ui.screenText(), HasSubstr("%n%s###same"));
    EXPECT_THAT(ui.screenText(), HasSubstr("a##b %d"));
}

TEST(Controls, CharactersBeyondLatinAreLoadedWhenFirstDrawn) {
    Harness ui([](Context&) { mono("Żółć шаги βήματα"); });
    EXPECT_THAT(ui.screenText(), HasSubstr("Żółć шаги βήματα"));
}

TEST(Controls, ALongLabelIsCutAndShownWholeOnHover) {
    const std::string text = "start " + std::string(300, 'x') + " finish";
    Harness ui([&](Context&) { label(text); });
    EXPECT_TRUE(ui.shows("x…"));
    EXPECT_FALSE(ui.shows("finish"));
    ui.hover("start");
    EXPECT_TRUE(ui.shows("finish"));
}

TEST(Controls, AKeyPutsATooltipAwayUntilThePointerMoves) {
    Harness ui([](Context&) { button("Go", {.tip = "Starts it"}); });
    ui.hover("Go");
    ui.press(Key::A);
    ui.rest(1);
    EXPECT_FALSE(ui.shows("Starts it"));
    ui.moveTo(ui.rectOf("Go").centre() + ImVec2(9, 0));
    ui.rest(1);
    EXPECT_TRUE(ui.shows("Starts it"));
}

TEST(Controls, LinesBreakAtSpacesButKeepANumberWithItsUnit) {
    constexpr std::string_view kText = "at 0.000 s) in a.hasm:12 5 steps";
    for (const auto& [fitting, length] :
         {std::pair{4U, 2U}, {9U, 2U}, {11U, 11U}, {18U, 14U}, {28U, 26U}, {99U, 32U}})
        EXPECT_EQ(breakLine(kText, fitting).length, length) << fitting;
    EXPECT_EQ(breakLine("éé", 0).next, 2U);

    Harness ui([&](Context&) {
        for (float width = 80; width < 200; width += 3) {
            beginRegion(std::to_string(width).c_str(), {width, 50});
            paragraph(kText);
            ImGui::EndChild();
            sameLineIfFits(200);
        }
    });
    EXPECT_THAT(ui.screenText(), HasSubstr("0.000 s)"));
    EXPECT_THAT(ui.screenText(), testing::Not(testing::ContainsRegex("( 0\\.| 0\\.000|a\\.)\n")));
}

TEST(Controls, AFieldShortensItsHintAndMarksATextThatIsCut) {
    std::string empty;
    std::string number = "1234567890123";
    Harness ui([&](Context&) {
        textField("Empty", empty, {.hint = "Arguments, such as 3, 100", .width = 100});
        textField("Number", number, {.width = 70});
    });
    EXPECT_THAT(ui.screenText(), HasSubstr("Arguments\n"));
    EXPECT_THAT(ui.screenText(), testing::ContainsRegex("1234[5-7]*…"));
    ui.hover("Number");
    EXPECT_TRUE(ui.shows("1234567890123"));
}

TEST(Controls, DialsFollowTheDragAndReturnToRest) {
    int bend = 64;
    int level = 0;
    Harness ui([&](Context&) {
        knob("Bend", bend, {.rest = 64});
        slider("Level", level);
    });
    const ImVec2 centre = ui.rectOf("Bend").centre();
    ui.drag(centre, centre + ImVec2(0, 40));
    EXPECT_EQ(bend, 32);
    ui.doubleClick("Bend");
    EXPECT_EQ(bend, 64);
    ui.drag(ui.rectOf("Level").centre(), ui.rectOf("Level").max);
    EXPECT_EQ(level, 127);
}

TEST(Controls, ChoicesChangeTheirValues) {
    int mode = 0;
    int shape = 0;
    bool loops = false;
    Harness ui([&](Context&) {
        segmented("Mode", mode, {{"Clean"}, {"Chip"}});
        dropdown("Shape", shape, {"Sine", "Saw", "Square"}, px(100));
        toggle("Loop", loops);
    });
    for (const char* name : {"Chip", "Shape", "Square", "Loop"}) ui.click(name);
    EXPECT_EQ(mode, 1);
    EXPECT_EQ(shape, 2);
    EXPECT_TRUE(loops);
}

TEST(Controls, ARowAndTheButtonInItAreClickedApart) {
    std::string clicks;
    Harness ui([&](Context&) {
        if (Table table{"rows", {{"Name"}, {"", 40}}}) {
            table.visibleRows(100'000, [&](int index) {
                if (table.row(index).clicked) clicks += "row" + std::to_string(index);
                label("item " + std::to_string(index));
                table.cell();
                if (iconButton("P", "Play", {.size = lineHeight()})) clicks += "play" + std::to_string(index);
            });
        }
    });
    ui.click("item 3");
    ui.click("Play", 2);
    EXPECT_EQ(clicks, "row3play2");
}

}  // namespace
}  // namespace trackside::ui
