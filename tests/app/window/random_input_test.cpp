#include <fmt/core.h>
#include <imgui_internal.h>

#include <array>
#include <filesystem>
#include <map>
#include <random>

#include "app/documents/templates.h"
#include "core/base/paths.h"
#include "tests/app/documents/document_window.h"
#include "tests/support/places.h"
#include "tests/support/seed.h"

namespace trackside::app {
namespace {

using ui::Key;

constexpr int kRandomActions = 60;
/// Random keys soon stop the machine, so it is started again this often.
constexpr int kActionsBetweenStarts = 20;

constexpr std::array kRandomKeys{
    Key::Escape, Key::Enter,    Key::Enter, Key::Tab,  Key::Backspace, Key::Insert, Key::Delete,
    Key::Right,  Key::Left,     Key::Down,  Key::Down, Key::Up,        Key::Home,   Key::End,
    Key::PageUp, Key::PageDown, Key::Space, Key::A,    Key::C,         Key::D,      Key::F,
    Key::Q,      Key::V,        Key::X,     Key::Z,    Key::Minus,     Key::Digit1, Key::Period};
constexpr std::array<ui::Modifiers, 8> kRandomModifiers{
    0, 0, 0, 0, ui::kShift, ui::kCtrl, ui::kAlt, ui::kCtrl | ui::kShift};
constexpr std::array kRandomTexts{"v1", "wait", "0",    "-1",  "2147483648", "1e99", "C#4 ",  " | ",
                                  ";",  "\"",   "%n%s", "###", "é音😀",       "[",    "zsxdc", "gen[0]."};

/// Someone who does anything at all in the window.
class RandomUser {
public:
    RandomUser(test::Harness& ui, std::seed_seq& seed) : ui_(ui), random_(seed) {}

    /// Gives what was done.
    std::string act() {
        constexpr std::array kActions{&RandomUser::press,   &RandomUser::press,  &RandomUser::press,
                                      &RandomUser::type,    &RandomUser::type,   &RandomUser::click,
                                      &RandomUser::click,   &RandomUser::click,  &RandomUser::click,
                                      &RandomUser::drag,    &RandomUser::drag,   &RandomUser::wheel,
                                      &RandomUser::hover,   &RandomUser::resize, &RandomUser::command,
                                      &RandomUser::command, &RandomUser::command};
        // Else most of the time would be spent behind one dialog or menu.
        if (ImGui::GetCurrentContext()->OpenPopupStack.Size > 0 && below(5) == 0) {
            ui_.press(Key::Escape);
            return "Esc";
        }
        return (this->*oneOf(kActions))();
    }

private:
    int below(std::size_t count) { return static_cast<int>(random_() % count); }
    float between(float low, float high) {
        return low + (high - low) * static_cast<float>(below(1000)) / 1000;
    }

    template <typename Items>
    const typename Items::value_type& oneOf(const Items& items) {
        return items[below(items.size())];
    }

    /// Mostly on a control, since most of the window is not one.
    ImVec2 somePoint() {
        const ui::Rect within =
            below(3) == 0 ? ui::Rect{{}, ImGui::GetIO().DisplaySize} : oneOf(ui_.names()).rect;
        return {between(within.min.x, within.max.x), between(within.min.y, within.max.y)};
    }

    std::string press() {
        const ui::Chord chord{oneOf(kRandomKeys), oneOf(kRandomModifiers)};
        ui_.press(chord.key, chord.modifiers);
        return toString(chord);
    }

    std::string type() {
        const std::string text = oneOf(kRandomTexts);
        ui_.type(text);
        return "type " + text;
    }

    std::string click() {
        const ImVec2 point = somePoint();
        const int kind = below(6);
        if (kind == 0) {
            ui_.doubleClick(point);
        } else {
            ui_.click(point, oneOf(kRandomModifiers),
                      kind == 1 ? ImGuiMouseButton_Right : ImGuiMouseButton_Left);
        }
        return fmt::format("click at {:.0f}, {:.0f}", point.x, point.y);
    }

    std::string drag() {
        const ImVec2 from = somePoint();
        const float reach = below(2) == 0 ? 60 : 1500;
        const ImVec2 to = from + ImVec2{between(-reach, reach), between(-reach, reach)};
        ui_.drag(from, to, oneOf(kRandomModifiers));
        return fmt::format("drag from {:.0f}, {:.0f} to {:.0f}, {:.0f}", from.x, from.y, to.x, to.y);
    }

    std::string wheel() {
        const ImVec2 point = somePoint();
        const float steps = between(-30, 30);
        ui_.wheel(point, steps, oneOf(kRandomModifiers));
        return fmt::format("wheel at {:.0f}, {:.0f}", point.x, point.y);
    }

    std::string hover() {
        const ImVec2 point = somePoint();
        ui_.moveTo(point);
        ui_.rest(1);
        return fmt::format("rest at {:.0f}, {:.0f}", point.x, point.y);
    }

    /// Below the smallest window, as that is to a large zoom.
    std::string resize() {
        const ImVec2 size{static_cast<float>(200 + below(1800)), static_cast<float>(130 + below(1000))};
        ui_.resize(size);
        return fmt::format("resize to {}x{}", size.x, size.y);
    }

    std::string command() {
        const std::string& id = oneOf(ui_.context().commands().all()).id;
        ui_.run(id);
        return id;
    }

    test::Harness& ui_;
    std::mt19937 random_;
};

/// Of what ImGui has had pushed, begun or opened, and not yet ended.
int unbalancedEntries() {
    const ImGuiContext& imgui = *ImGui::GetCurrentContext();
    int entries = imgui.CurrentWindowStack.Size + imgui.ColorStack.Size + imgui.StyleVarStack.Size +
                  imgui.FontStack.Size + imgui.GroupStack.Size + imgui.BeginPopupStack.Size +
                  (imgui.CurrentTable != nullptr ? 1 : 0);
    for (const ImGuiWindow* window : imgui.Windows) entries += window->IDStack.Size - 1;
    return entries;
}

/// The workspace, the example, and whether it is paused.
using Situation = std::tuple<std::string, std::string, bool>;

class RandomInput : public testing::TestWithParam<Situation> {
protected:
    RandomInput() {
        const auto& [workspace, example, paused] = GetParam();
        std::filesystem::copy(folderOf(test::projectPath("assets/" + example)), folder.path("files"),
                              std::filesystem::copy_options::recursive);
        window.service.open({folder.path("files/" + fileName(example))});
        ui.context().showWorkspace(workspace);
        ui.beforeFrame = [update = ui.beforeFrame] {
            EXPECT_EQ(unbalancedEntries(), 0);
            update();
        };
        noteTexts();
    }

    void startMachine() {
        Debugger& debugger = ui.debugger();
        const Program& program = *debugger.newestProgram();
        const Track* track = program.score ? program.defaultTrack() : program.findTrack("storm");
        if (debugger.state() == RunState::Paused) debugger.resume();
        if (debugger.state() == RunState::Stopped && track != nullptr)
            debugger.report(debugger.play(track->id));
        ui.play(300);
        if (std::get<2>(GetParam())) debugger.pause();
        ui.play(1);
    }

    /// A document may be opened and edited by one action, so its first text is taken from where it came.
    void noteTexts() {
        std::map<const editor::Document*, std::string> texts;
        for (const auto& document : ui.documents().all()) {
            if (auto known = firstTexts.extract(document.get())) {
                texts.insert(std::move(known));
            } else if (document->kind() == editor::Document::Kind::File) {
                texts[document.get()] = test::contentsOf(document->path());
            } else if (!document->readOnly()) {
                texts[document.get()] = templateFor(extensionOf(document->path()));
            }
        }
        firstTexts = std::move(texts);
    }

    test::TempFolder folder;
    DocumentWindow window{folder.path("state")};
    test::Harness& ui = window.ui;
    std::map<const editor::Document*, std::string> firstTexts;
};

TEST_P(RandomInput, BreaksNothingAndCanBeUndone) {
    const auto& [workspace, example, paused] = GetParam();
    const std::string situation = fmt::format("{} {} {} {}", test::seed(), workspace, example, paused);
    std::seed_seq seed(situation.begin(), situation.end());
    RandomUser user(ui, seed);
    std::string story;
    for (int action = 0; action < kRandomActions; ++action) {
        if (action % kActionsBetweenStarts == 0) startMachine();
        story += user.act() + "\n";
        // Only through the picker could a file be written outside the test's folder.
        while (std::ranges::count(ui.names(), "File name", &ui::NamedRect::name) > 0) ui.press(Key::Escape);
        if (ui.debugger().wantsTime()) ui.play(30);
        noteTexts();
        ASSERT_FALSE(HasFailure()) << story;
    }

    for (const auto& document : ui.documents().all()) {
        while (document->canUndo()) document->undo();
        EXPECT_EQ(document->text(), firstTexts.at(document.get())) << story;
    }
    // Whatever was left open gives the keyboard back.
    for (int i = 0; i < 4; ++i) ui.press(Key::Escape);
    ASSERT_FALSE(ui.context().showsDialog()) << story;
    ui.press(Key::F1);
    EXPECT_TRUE(ui.context().showsDialog()) << story;
}

INSTANTIATE_TEST_SUITE_P(EveryWorkspace, RandomInput,
                         testing::Combine(testing::Values("Debug", "Compose", "Voices"),
                                          testing::Values("demo/demo.hasm", "tunes/first_light.ct"),
                                          testing::Bool()),
                         [](const testing::TestParamInfo<Situation>& situation) {
                             return std::get<0>(situation.param) + "_" +
                                    stemOf(std::get<1>(situation.param)) +
                                    (std::get<2>(situation.param) ? "_paused" : "_playing");
                         });

}  // namespace
}  // namespace trackside::app
