#include "widgets/shell/shell.h"

#include <algorithm>
#include <utility>

#include "debugger/view.h"
#include "widgets/controls/frame.h"
#include "widgets/controls/imgui_version.h"
#include "widgets/controls/pointer_rest.h"
#include "widgets/shell/help.h"
#include "widgets/shell/look_commands.h"
#include "widgets/shell/run_commands.h"
#include "widgets/shell/top_bar.h"
#include "widgets/shell/welcome.h"
#include "widgets/theme/icons.h"

namespace trackside::ui {
namespace {

bool editsTextField(Chord chord) {
    constexpr Key kWithCtrl[] = {Key::A,         Key::C,      Key::V,     Key::X,    Key::Y,
                                 Key::Z,         Key::Left,   Key::Right, Key::Home, Key::End,
                                 Key::Backspace, Key::Delete, Key::Insert};
    if (chord.key >= Key::F1 || (chord.modifiers & kAlt) != 0) return false;
    return (chord.modifiers & kCtrl) == 0 ||
           std::find(std::begin(kWithCtrl), std::end(kWithCtrl), chord.key) != std::end(kWithCtrl);
}

/// Instruments come first, as they colour the most. In a whole game, the rest go by their names' hashes.
void dealHuesOf(const Program& program) {
    constexpr std::size_t kMostDealt = 500;
    std::vector<std::string> names;
    const auto add = [&](const std::string& name) {
        if (names.size() < kMostDealt && std::ranges::find(names, name) == names.end()) names.push_back(name);
    };
    for (const bool instruments : {true, false}) {
        for (const auto& [id, patch] : program.patches) {
            if ((patch->instrument != nullptr) == instruments) add(patch->name);
        }
    }
    dealHues(names);
    names.clear();
    for (const auto& [id, track] : program.tracks) add(track.name);
    dealHues(names);
}

}  // namespace

Shell::Shell(Context& context, std::span<const PanelEntry> panels)
    : context_(context), panes_(context, panels_, [this](const OpenPanel& open) { drawPanel(open); }) {
    for (const PanelEntry& entry : panels) panels_.push_back({entry, entry.make()});
    addRunCommands(context.commands());
    addViewCommands();
    addLookCommands(context.commands());
    addHelpCommands(context.commands(), panels);
    addPanelCommands();
    menuBar_.addCommands(context.commands());
}

Panel* Shell::panel(std::string_view id) const {
    const OpenPanel* open = findPanel(panels_, id);
    return open ? open->panel.get() : nullptr;
}

void Shell::addViewCommands() {
    Commands& commands = context_.commands();
    char digit = '1';
    for (const Workspace& workspace : workspaces_) {
        const std::string name = workspace.name;
        commands.add({.id = "view.workspace." + name,
                      .title = name + " workspace",
                      .menu = Menu::View,
                      .group = 1,
                      .keys = {{keyOf(digit++), kCtrl}},
                      .help = std::string(workspace.purpose),
                      .run = [name](Context& c) { c.showWorkspace(name); },
                      .checked = [name](Context& c) { return c.preferences().workspace == name; }});
    }
    commands.add(
        {.id = "view.enlarge",
         .title = "Fill the window with this panel",
         .menu = Menu::View,
         .group = 2,
         .icon = icon::kExpand,
         .keys = {{Key::M, kCtrl}},
         .run = [this](Context& c) { panes_.enlarge(panes_.enlarged().empty() ? c.focusedPanel() : ""); },
         .checked = [this](Context&) { return !panes_.enlarged().empty(); }});
    commands.add({.id = "view.reset_layout",
                  .title = "Reset the layout",
                  .menu = Menu::View,
                  .group = 2,
                  .icon = icon::kColumns,
                  .help = "Puts this workspace's panes back as they came",
                  .run = [this](Context& c) {
                      c.preferences().layouts.erase(c.preferences().workspace);
                      panes_.enlarge("");
                  }});
}

void Shell::addPanelCommands() {
    for (const OpenPanel& open : panels_) {
        const std::string id(open.entry.id);
        context_.commands().add({.id = std::string(kShowPanelPrefix) + id,
                                 .title = "Show " + std::string(open.entry.title),
                                 .icon = open.entry.icon,
                                 .run = [id](Context& c) { c.focusPanel(id); }});
        open.panel->addCommands(context_.commands());
    }
}

Layout& Shell::currentLayout() {
    Preferences& preferences = context_.preferences();
    auto workspace = std::find_if(workspaces_.begin(), workspaces_.end(),
                                  [&](const Workspace& each) { return each.name == preferences.workspace; });
    if (workspace == workspaces_.end()) workspace = workspaces_.begin();
    preferences.workspace = workspace->name;
    return preferences.layouts.try_emplace(workspace->name, workspace->layout).first->second;
}

void Shell::frame(ImVec2 size, float secondsSinceLast) {
    FrameInput input = input_.nextFrame();
    followPointer(input, secondsSinceLast);
    runTasks();
    routeKeys(input);
    ImGui::GetIO().DisplaySize = size;
    ImGui::GetIO().DeltaTime = std::max(secondsSinceLast, 1e-6F);
    feedImGui(input);
    ImGui::NewFrame();
    const ProgramPtr& program = context_.view().machine->program;
    if (std::exchange(huesDealtFor_, program) != program) dealHuesOf(*program);
    for (const OpenPanel& open : panels_) open.panel->update(context_);
    arrangePanels();
    drawWindow(size);
    popupWasOpen_ = ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup);
    fieldWasActive_ = textFieldIsActive();
    ImGui::Render();
    runTasks();
}

void Shell::runTasks() {
    std::vector<std::function<void()>> tasks;
    {
        const std::lock_guard lock(context_.tasksMutex_);
        tasks.swap(context_.tasks_);
    }
    for (const auto& task : tasks) task();
    if (!tasks.empty()) requestFrame();
}

void Shell::routeKeys(FrameInput& input) {
    context_.keys_.clear();
    context_.fieldHasKeys_ = fieldWasActive_;
    const bool isModal = popupWasOpen_ || context_.showsDialog();
    bool lastPressWasCommand = false;
    for (KeyEvent& event : input.keys) {
        if (event.kind == KeyEvent::Kind::Press) {
            const bool isTaken = isModal || (fieldWasActive_ && editsTextField(event.chord));
            const Command* command =
                isTaken ? nullptr : context_.commands().forChord(event.chord, context_.focusedPanel());
            lastPressWasCommand = command && (command->keysAlwaysWork || command->isEnabled(context_));
            if (lastPressWasCommand) command->run(context_);
        }
        if (!lastPressWasCommand || event.kind == KeyEvent::Kind::Release)
            context_.keys_.push_back(std::move(event));
    }
    input.keys = fieldWasActive_ || isModal ? context_.keys_ : std::vector<KeyEvent>();
}

void Shell::arrangePanels() {
    Layout& layout = currentLayout();
    prunePanels(layout, [this](std::string_view id) { return findPanel(panels_, id) != nullptr; });
    for (const std::string& id : std::exchange(context_.panelsToShow_, {})) {
        if (!findPanel(panels_, id)) continue;
        bringToFront(layout, id, kEditorPanel);
        if (paneOf(layout, id) != paneOf(layout, panes_.enlarged())) panes_.enlarge("");
    }
    // Keys never go to a panel that cannot be seen.
    std::string& focused = context_.focusedPanel_;
    const Layout* pane = paneOf(layout, focused);
    if (!pane) pane = paneOf(layout, kEditorPanel);
    focused = pane ? pane->front : "";
    if (std::exchange(lastFocused_, focused) != focused && !ImGui::IsAnyMouseDown() &&
        !context_.showsDialog())
        leaveTextField();
}

void Shell::drawWindow(ImVec2 size) {
    ImGui::SetNextWindowPos({});
    ImGui::SetNextWindowSize(size);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, ImVec2());
    ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, 0);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, 0);
    ImGui::Begin("Trackside", nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoBackground |
                     ImGuiWindowFlags_NoScrollWithMouse | ImGuiWindowFlags_NoBringToFrontOnFocus);
    ImGui::PopStyleVar(3);
    Rect room{{}, size};
    context_.focused_ = popupWasOpen_ && !context_.showsDialog();
    drawTopBar(context_, menuBar_, workspaces_, room);
    context_.focused_ = false;
    if (context_.preferences().showsWelcome) drawWelcome(context_, room);
    for (Notice& notice : std::exchange(context_.notices_, {})) statusBar_.add(std::move(notice));
    statusBar_.draw(context_, room);
    panes_.draw(currentLayout(), room);
    drawDialog();
    ImGui::End();
}

void Shell::drawPanel(const OpenPanel& open) {
    context_.focused_ = open.entry.id == context_.focusedPanel() && !popupWasOpen_ && !context_.showsDialog();
    open.panel->draw(context_);
    context_.focused_ = false;
}

void Shell::drawDialog() {
    if (!context_.showsDialog()) return;
    Dialog* dialog = context_.dialogs_.back().get();
    const bool comesToFront = std::exchange(frontDialog_, dialog) != dialog;
    // The key that opened the dialog is not for it.
    context_.focused_ = !comesToFront;
    const IdScope id(static_cast<int>(context_.dialogs_.size()));
    if (!dialog->show(context_, comesToFront)) {
        std::erase_if(context_.dialogs_, [&](const auto& each) { return each.get() == dialog; });
        frontDialog_ = nullptr;
        requestFrame();
    }
    context_.focused_ = false;
}

}  // namespace trackside::ui
