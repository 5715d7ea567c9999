#pragma once

#include <gtest/gtest.h>

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "debugger/debugger.h"
#include "widgets/controls/frame.h"
#include "widgets/shell/shell.h"
#include "widgets/text/document_set.h"
#include "widgets/theme/fonts.h"

namespace trackside::test {

/// The real shell and panels in an ImGui without a window, driven by real input events. Each action runs
/// frames until all is at rest. Only one harness may exist at a time.
class Harness {
public:
    /// The whole window, in its default layout.
    Harness();
    /// With one panel, which has the keyboard, filling the window.
    explicit Harness(std::string_view panelId);
    /// With one panel that draws this.
    explicit Harness(std::function<void(ui::Context&)> draw);
    ~Harness();

    ui::Context& context() { return context_; }
    ui::Shell& shell() { return shell_; }
    editor::DocumentSet& documents() { return documents_; }

    /// What panels send runs on it before the next frame. After changing it directly, call `settle`.
    Debugger& debugger() { return debugger_; }

    /// Builds the file, loads its program, and opens its source.
    void load(const std::string& path);
    void load(const ProgramPtr& program);
    /// Lets the machine run for so long, or less if it stops. Only here and in `finishRun` does its time
    /// pass.
    void play(int milliseconds);
    /// Lets the machine run to its next stop.
    void finishRun() { play(600'000); }

    void resize(ImVec2 size);
    /// Shows only these panels, side by side; the first has the keyboard.
    void showOnly(const std::vector<std::string>& panelIds);
    /// Just one, so long after the last.
    void frame(float seconds);
    void settle();
    /// Lets time pass for the window, as for a tooltip. The machine does not run.
    void rest(float seconds);

    void press(ui::Key key, ui::Modifiers modifiers = 0);
    void keyDown(ui::Key key, ui::Modifiers modifiers = 0);
    void keyUp(ui::Key key);
    /// All at once, as from a very fast typist. `\n` is Enter and `\t` is Tab.
    void type(std::string_view text);
    void run(std::string_view commandId);

    /// The name of a control, or else a text on the screen: a whole one if there is one, else a part.
    std::optional<ui::Rect> find(std::string_view name, int occurrence = 0) const;
    /// Every named control of the last frame.
    const std::vector<ui::NamedRect>& names() const { return names_; }
    /// Fails the test if there is none.
    ui::Rect rectOf(std::string_view name, int occurrence = 0) const;
    bool shows(std::string_view text) const { return screenText().find(text) != std::string::npos; }
    /// All text that was drawn in the last frame, however it was drawn: one run a line.
    std::string screenText() const;

    void moveTo(ImVec2 point);
    void click(ImVec2 point, ui::Modifiers modifiers = 0, ImGuiMouseButton button = ImGuiMouseButton_Left);
    void click(std::string_view name, int occurrence = 0) { click(rectOf(name, occurrence).centre()); }
    void rightClick(std::string_view name) { click(rectOf(name).centre(), 0, ImGuiMouseButton_Right); }
    void doubleClick(ImVec2 point);
    void doubleClick(std::string_view name) { doubleClick(rectOf(name).centre()); }
    void drag(ImVec2 from, ImVec2 to, ui::Modifiers modifiers = 0);
    void wheel(ImVec2 point, float steps, ui::Modifiers modifiers = 0);
    /// Rests the pointer on it until a tooltip would show.
    void hover(std::string_view name);

    /// The files that panels and commands asked to have opened.
    std::vector<std::string> opened;
    /// For a test that has the program's own document service. With it, that keeps the documents' program.
    std::function<void()> beforeFrame;
    std::function<void(const std::function<void()>&, ui::Subject)> whenBuilt = [](const auto& then,
                                                                                  ui::Subject) { then(); };

private:
    /// Made before the members that need it.
    struct ImGuiLife {
        ImGuiLife();
        ~ImGuiLife();
    };

    explicit Harness(std::span<const ui::PanelEntry> panels);
    ui::Host makeHost();
    void queueKey(ui::KeyEvent::Kind kind, ui::Chord chord);

    ImGuiLife imgui_;
    ui::FontAtlas fonts_;
    Debugger debugger_{{.sampleRate = kDefaultRate}};
    std::vector<std::function<void(Debugger&)>> sent_;
    editor::DocumentSet documents_;
    ui::Context context_;
    ui::Shell shell_;
    ImVec2 size_{1280, 720};
    std::vector<ui::NamedRect> names_;
};

}  // namespace trackside::test
