// What holds for all the panels that show a bank.
#include <gmock/gmock.h>

#include "tests/support/places.h"
#include "tests/widgets/harness/harness.h"
#include "tests/widgets/harness/screen_text.h"
#include "widgets/panel_table.h"
#include "widgets/shell/context.h"

namespace trackside::test {
namespace {

/// Paused in a call, just after a steal, with a breakpoint and a plotted watch.
struct BusyBank : Harness {
    BusyBank(const std::string& file, const std::string& instrument) {
        folder.write(file + ".ini", "[Instruments]\n1=" + instrument + ",organ\n");
        load(folder.write(file + ".hasm",
                          "track evening 7\n load patch, 1\n load v2, 6500\n load fade_speed, 123456\n"
                          " call footstep\n end\nfootstep:\n note_on v1\n wait v2\n return\n"));
        debugger().apply(input::SetUsableGenerators{1});
        for (int player = 0; player < 2; ++player) {
            EXPECT_TRUE(debugger().play(7));
            play(100);
        }
        debugger().pause();
        debugger().breakpoints().add({.location = {.line = 5}, .condition = "v1 > 2"});
        debugger().plotWatch(debugger().watches().add("gen[0].priority"), true);
    }

    /// The text of one panel, in a pane of that size.
    std::string textIn(const std::string& panel, ImVec2 size) {
        const auto entry = std::ranges::find(ui::panelTable(), panel, &ui::PanelEntry::id);
        const std::string name = std::string(entry->title) + " panel";
        showOnly({panel});
        resize(ImGui::GetIO().DisplaySize - rectOf(name).size() + size);
        const ui::Rect pane = rectOf(name);
        std::string text;
        for (const TextRun& run : readScreen()) {
            if (pane.contains(run.cells.front().centre())) text += run.text + '\n';
        }
        return text;
    }

    TempFolder folder;
};

TEST(EveryPanel, KeepsNamesFromFilesAsText) {
    BusyBank ui("f%n##%s", "I%n##%s");
    for (const char* panel :
         {"library", "timeline", "generators", "wave_ram", "instrument_editor", "keyboard"})
        EXPECT_THAT(ui.textIn(panel, {1400, 600}), testing::HasSubstr("I%n##%s")) << panel;
    for (const char* panel :
         {"players", "stack", "breakpoints", "trace", "console", "steals", "instrument_editor"})
        EXPECT_THAT(ui.textIn(panel, {1400, 600}), testing::HasSubstr("f%n##%s")) << panel;
}

/// The widths are those of the panes at 200% on 1920x1080.
TEST(EveryPanel, CutsNoTextInANarrowPane) {
    BusyBank ui("walk", "Swell");
    const std::pair<const char*, ImVec2> kPanes[] = {
        {"library", {198, 300}},     {"game", {198, 300}},       {"players", {198, 200}},
        {"registers", {246, 500}},   {"stack", {246, 300}},      {"watch", {246, 200}},
        {"breakpoints", {246, 200}}, {"steals", {398, 200}},     {"generators", {550, 85}},
        {"generators", {280, 120}},  {"generators", {490, 270}}, {"instrument_editor", {455, 270}}};
    for (const auto& [panel, size] : kPanes) {
        const std::string text = ui.textIn(panel, size);
        EXPECT_FALSE(text.empty()) << panel;
        EXPECT_THAT(text, testing::Not(testing::HasSubstr("…"))) << panel;
    }
    EXPECT_THAT(ui.textIn("trace", {398, 400}), testing::HasSubstr("loadl fade_speed, 123456"));
    ui.textIn("game", {198, 300});
    EXPECT_LE(ui.rectOf("Levels").max.x, ui.rectOf("Game panel").max.x - 8);
}

}  // namespace
}  // namespace trackside::test
