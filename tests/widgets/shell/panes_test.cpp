#include <algorithm>

#include "tests/widgets/harness/harness.h"
#include "widgets/panel_table.h"

namespace trackside::ui {
namespace {

class PanesTest : public testing::Test {
protected:
    PanesTest() { ui.showOnly({"editor", "problems"}); }

    Layout& layout() { return ui.context().preferences().layouts.at("Debug"); }

    test::Harness ui;
};

TEST_F(PanesTest, ASplitterMovesButLeavesEachPaneSomeRoom) {
    const ImVec2 splitter = ui.rectOf("Splitter between columns").centre();
    ui.drag(splitter, splitter - ImVec2(200, 0));
    EXPECT_NEAR(ui.rectOf("Splitter between columns").centre().x, splitter.x - 200, 1);
    ui.drag(splitter - ImVec2(200, 0), {1279, 300});
    EXPECT_GE(ui.rectOf("Problems panel").width(), 50);
}

TEST_F(PanesTest, ATabIsDraggedBelowAnotherPaneAndThenIntoIt) {
    const Rect editor = ui.rectOf("Editor panel");
    ui.drag(ui.rectOf("Problems tab").centre(), {editor.centre().x, editor.max.y - 10});
    EXPECT_GT(ui.rectOf("Problems panel").min.y, ui.rectOf("Editor panel").max.y);
    ui.drag(ui.rectOf("Problems tab").centre(), ui.rectOf("Editor panel").centre());
    EXPECT_EQ(layout().tabs, (std::vector<std::string>{"editor", "problems"}));
}

TEST_F(PanesTest, AClosedPanelComesBackFromTheViewMenu) {
    ui.rightClick("Problems tab");
    ui.click("Close panel");
    EXPECT_FALSE(ui.find("Problems tab"));
    ui.click("View menu");
    ui.click("Problems");
    EXPECT_TRUE(ui.find("Problems panel"));
    EXPECT_EQ(ui.context().focusedPanel(), "problems");
}

TEST_F(PanesTest, ADoubleClickFillsTheWindowAndBack) {
    ui.doubleClick("Problems tab");
    EXPECT_FALSE(ui.find("Editor panel"));
    ui.click("Show all panes");
    EXPECT_TRUE(ui.find("Editor panel"));
}

TEST_F(PanesTest, ALayoutWithUnknownOrDoubledPanelsIsMended) {
    layout() = {.parts = {{.tabs = {"gone"}}, {.tabs = {"problems", "problems"}, .front = "gone"}}};
    ui.settle();
    EXPECT_EQ(layout(), (Layout{.tabs = {"problems"}, .front = "problems"}));
    ui.run("view.reset_layout");
    EXPECT_TRUE(ui.find("Editor panel"));
}

TEST(Workspaces, EveryPanelHasAPlace) {
    std::vector<Workspace> workspaces = defaultWorkspaces();
    for (const PanelEntry& entry : panelTable()) {
        EXPECT_TRUE(std::any_of(workspaces.begin(), workspaces.end(), [&](Workspace& each) {
            return paneOf(each.layout, entry.id);
        })) << entry.id;
    }
}

}  // namespace
}  // namespace trackside::ui
