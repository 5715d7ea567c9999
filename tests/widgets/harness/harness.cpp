#include "tests/widgets/harness/harness.h"

#include <imgui_internal.h>

#include <cctype>
#include <utility>

#include "core/project/open.h"
#include "tests/widgets/harness/screen_text.h"
#include "widgets/controls/imgui_version.h"
#include "widgets/panel_table.h"

namespace trackside::test {
namespace {

using ui::Key;
using Kind = ui::KeyEvent::Kind;

constexpr float kFrameSeconds = 1.0F / 60;
constexpr int kFramesToSettle = 3;

std::function<void(ui::Context&)> customDrawing;

struct CustomPanel : ui::Panel {
    void draw(ui::Context& context) override {
        if (customDrawing) customDrawing(context);
    }
};

constexpr ui::PanelEntry kCustomPanel{
    "custom", "Custom", "", []() -> std::unique_ptr<ui::Panel> { return std::make_unique<CustomPanel>(); }};

}  // namespace

Harness::ImGuiLife::ImGuiLife() {
    static std::string clipboard;
    clipboard.clear();
    ui::createImGuiContext();
    ImGui::GetIO().GetClipboardTextFn = [](void*) { return clipboard.c_str(); };
    ImGui::GetIO().SetClipboardTextFn = [](void*, const char* text) { clipboard = text; };
}

Harness::ImGuiLife::~ImGuiLife() {
    ImGui::DestroyContext();
}

Harness::Harness(std::span<const ui::PanelEntry> panels)
    : context_(makeHost(), documents_), shell_(context_, panels) {
    context_.preferences().showsWelcome = false;
    context_.setView(debugger_.view());
    ui::collectNames(&names_);
}

Harness::Harness() : Harness(ui::panelTable()) {
    settle();
}

Harness::Harness(std::string_view panelId) : Harness(ui::panelTable()) {
    showOnly({std::string(panelId)});
}

Harness::Harness(std::function<void(ui::Context&)> draw) : Harness(std::span(&kCustomPanel, 1)) {
    customDrawing = std::move(draw);
    showOnly({std::string(kCustomPanel.id)});
}

Harness::~Harness() {
    customDrawing = nullptr;
    ui::collectNames(nullptr);
}

ui::Host Harness::makeHost() {
    return {.send = [this](std::function<void(Debugger&)> command) { sent_.push_back(std::move(command)); },
            .open = [this](const std::string& path) { opened.push_back(path); },
            .whenBuilt = [this](const std::function<void()>& then,
                                ui::Subject subject) { whenBuilt(then, subject); },
            .wake = [] {}};
}

void Harness::load(const std::string& path) {
    Opened built = openProgram(path, {.sources = documents_.sources()});
    ASSERT_TRUE(built.program) << toString(built.diagnostics.front());
    documents_.setProgram(built.program);
    const std::vector<SourceFile>& sources = built.program->debug.files;
    if (!sources.empty()) {
        const Result<editor::Document*> document = documents_.open(sources.front().path);
        if (document) documents_.activate(**document);
    }
    documents_.setDiagnostics(std::move(built.diagnostics));
    load(built.program);
}

void Harness::load(const ProgramPtr& program) {
    debugger_.load(program);
    settle();
}

void Harness::play(int milliseconds) {
    const Micros end = debugger_.machine().now.time + milliseconds * kMillisecond;
    for (Micros left = milliseconds * kMillisecond; left > 0 && debugger_.wantsTime();) {
        const Micros stretch = std::min(left, 100 * kMillisecond);
        debugger_.advance(stretch);
        debugger_.monitor().output().clear();
        left = debugger_.state() == RunState::Playing ? end - debugger_.machine().now.time : left - stretch;
    }
    settle();
}

void Harness::resize(ImVec2 size) {
    size_ = size;
    settle();
}

void Harness::showOnly(const std::vector<std::string>& panelIds) {
    ui::Layout layout;
    for (const std::string& id : panelIds) {
        EXPECT_TRUE(shell_.panel(id)) << "there is no panel " << id;
        layout.parts.push_back({.tabs = {id}});
    }
    context_.preferences().layouts[context_.preferences().workspace] = layout;
    context_.focusPanel(panelIds.front());
    settle();
}

void Harness::frame(float seconds) {
    const float scale = static_cast<float>(context_.preferences().zoom) / 100;
    fonts_.update(scale);
    ui::applyTheme(context_.preferences().theme, scale);
    for (const auto& command : std::exchange(sent_, {})) command(debugger_);
    context_.setView(debugger_.view());
    if (beforeFrame) {
        beforeFrame();
    } else if (documents_.program() != debugger_.machine().program) {
        documents_.setProgram(debugger_.machine().program);
    }
    names_.clear();
    shell_.frame(size_, seconds);
    fonts_.noteMissingGlyphs(*ImGui::GetDrawData());
}

void Harness::settle() {
    while (shell_.input().pending()) frame(kFrameSeconds);
    for (int i = 0; i < kFramesToSettle; ++i) frame(kFrameSeconds);
}

void Harness::rest(float seconds) {
    frame(seconds);
    settle();
}

void Harness::queueKey(Kind kind, ui::Chord chord) {
    shell_.input().modifiers(chord.modifiers);
    shell_.input().key({.kind = kind, .chord = chord, .position = chord.key});
}

void Harness::keyDown(Key key, ui::Modifiers modifiers) {
    queueKey(Kind::Press, {key, modifiers});
    if (ui::prints({key, modifiers})) {
        shell_.input().character(modifiers & ui::kShift ? static_cast<int>(key)
                                                        : std::tolower(static_cast<int>(key)));
    }
    settle();
}

void Harness::keyUp(Key key) {
    queueKey(Kind::Release, {key});
    settle();
}

void Harness::press(Key key, ui::Modifiers modifiers) {
    keyDown(key, modifiers);
    keyUp(key);
}

void Harness::type(std::string_view text) {
    for (const char *next = text.data(), *end = next + text.size(); next < end;) {
        unsigned character = 0;
        next += ImTextCharFromUtf8(&character, next, end);
        const Key key = character == '\n'   ? Key::Enter
                        : character == '\t' ? Key::Tab
                        : character < 128   ? ui::keyOf(static_cast<char>(character))
                                            : Key::None;
        const ui::Chord chord{key, character >= 'A' && character <= 'Z' ? ui::kShift : 0};
        if (key != Key::None) queueKey(Kind::Press, chord);
        if (ui::prints(chord)) shell_.input().character(character);
        if (key != Key::None) queueKey(Kind::Release, {key});
    }
    settle();
}

void Harness::run(std::string_view commandId) {
    EXPECT_TRUE(context_.commands().find(commandId)) << "there is no command " << commandId;
    context_.run(commandId);
    settle();
}

std::optional<ui::Rect> Harness::find(std::string_view name, int occurrence) const {
    std::vector<ui::Rect> named;
    std::vector<ui::Rect> whole;
    std::vector<ui::Rect> partial;
    for (const ui::NamedRect& each : names_) {
        if (each.name == name) named.push_back(each.rect);
    }
    for (const TextRun& run : named.empty() ? readScreen() : std::vector<TextRun>()) {
        const std::size_t at = run.text.find(name);
        if (at != std::string::npos)
            (run.text == name ? whole : partial).push_back(run.rectOf(at, name.size()));
    }
    const std::vector<ui::Rect>& found = !named.empty() ? named : !whole.empty() ? whole : partial;
    if (occurrence >= static_cast<int>(found.size())) return std::nullopt;
    return found[occurrence];
}

ui::Rect Harness::rectOf(std::string_view name, int occurrence) const {
    const std::optional<ui::Rect> found = find(name, occurrence);
    EXPECT_TRUE(found) << "nothing is called '" << name << "'. The screen shows:\n" << screenText();
    return found.value_or(ui::Rect());
}

std::string Harness::screenText() const {
    std::string text;
    for (const TextRun& run : readScreen()) text += run.text + '\n';
    return text;
}

void Harness::moveTo(ImVec2 point) {
    shell_.input().pointer(point);
    settle();
}

void Harness::click(ImVec2 point, ui::Modifiers modifiers, ImGuiMouseButton button) {
    frame(ImGui::GetIO().MouseDoubleClickTime);
    shell_.input().modifiers(modifiers);
    shell_.input().pointer(point);
    shell_.input().button(button, true);
    shell_.input().button(button, false);
    shell_.input().modifiers(0);
    settle();
}

void Harness::doubleClick(ImVec2 point) {
    frame(ImGui::GetIO().MouseDoubleClickTime);
    shell_.input().pointer(point);
    for (const bool down : {true, false, true, false}) shell_.input().button(ImGuiMouseButton_Left, down);
    settle();
}

void Harness::drag(ImVec2 from, ImVec2 to, ui::Modifiers modifiers) {
    frame(ImGui::GetIO().MouseDoubleClickTime);
    shell_.input().modifiers(modifiers);
    shell_.input().pointer(from);
    shell_.input().button(ImGuiMouseButton_Left, true);
    settle();
    moveTo((from + to) * 0.5F);
    moveTo(to);
    shell_.input().button(ImGuiMouseButton_Left, false);
    shell_.input().modifiers(0);
    settle();
}

void Harness::wheel(ImVec2 point, float steps, ui::Modifiers modifiers) {
    moveTo(point);
    shell_.input().modifiers(modifiers);
    shell_.input().wheel({0, steps});
    shell_.input().modifiers(0);
    settle();
}

void Harness::hover(std::string_view name) {
    moveTo(rectOf(name).centre());
    rest(1);
}

}  // namespace trackside::test
