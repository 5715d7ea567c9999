#include "app/window/window.h"

#include <fmt/core.h>

#include <array>
#include <future>
#include <mutex>
#include <utility>

#include "app/documents/document_commands.h"
#include "app/settings/settings_store.h"
#include "app/window/display.h"
#include "app/window/examples.h"
#include "app/window/frame_loop.h"
#include "app/window/sound_control.h"
#include "core/base/system.h"
#include "core/project/performance.h"
#include "debugger/engine/engine.h"
#include "widgets/controls/frame.h"
#include "widgets/panel_table.h"
#include "widgets/shell/run_state.h"
#include "widgets/shell/shell.h"
#include "widgets/theme/icons.h"

namespace trackside::app {
namespace {

constexpr double kSettingsSaveSeconds = 2;
constexpr std::array kOpenedExtensions{".hasm", ".ct",      ".hit",  ".ini", ".hot", ".far",
                                       ".dat",  ".package", ".asif", ".xa",  ".utk", ".wav",
                                       ".flac", ".ogg",     ".mp3",  ".aif", ".aiff"};

Status playNamed(Debugger& debugger, const std::vector<std::string>& names) {
    const Result<std::vector<Input>> inputs = inputsToPlay(debugger.program(), names);
    if (!inputs) return inputs.error();
    for (const Input& input : *inputs) debugger.audition(input);
    return Done{};
}

/// Ties the engine, the sound device, the documents and the settings to the shell.
class Application {
public:
    Application(Display& display, const WindowOptions& options, SettingsStore& store,
                const Settings& settings)
        : display_(display),
          store_(store),
          loop_(display),
          context_(makeHost(), documents_),
          engine_({.seed = options.seed, .sampleRate = kPreferredRate, .onView = [this] { loop_.wake(); }}),
          service_(context_, userFolder(UserFolder::State),
                   {.dialect = options.dialect, .root = options.root}),
          shell_(context_, ui::panelTable()),
          sound_(context_, settings.sound, engine_) {
        context_.preferences() = settings.preferences;
        context_.setView(engine_.view());
        addOpenCommands();
        addDocumentCommands(context_.commands(), service_);
        addExampleCommands(context_.commands(), userFolder(UserFolder::Data));
        display.listen({&shell_.input(), [this](const std::vector<std::string>& paths) { openFiles(paths); },
                        [this] { context_.run("file.quit"); }});
    }

    ui::Context& context() { return context_; }

    void start(const WindowOptions& options, const Settings& settings) {
        if (options.files.empty()) service_.restore(settings.session);
        if (!options.files.empty()) openFiles(options.files);
        if (options.files.empty() && documents_.all().empty() && !service_.builder().loaded()) openDemo();
        engine_.call([&](Debugger& debugger) {
            for (const BreakpointSpec& breakpoint : settings.breakpoints)
                debugger.breakpoints().add(breakpoint);
            for (const std::string& watch : settings.watches) debugger.watches().add(watch);
            debugger.setStopsOnErrors(settings.stopsOnErrors);
            if (!options.play.empty()) debugger.report(playNamed(debugger, options.play));
        });
        sound_.wake();
        service_.offerRecovery();
    }

    void run() {
        loop_.run(shell_.input(), [this](float seconds) { buildFrame(seconds); });
        if (saving_.valid()) saving_.wait();
        engine_.call([this](Debugger& debugger) { context_.setView(debugger.view()); });
        if (const Status saved = store_.save(currentSettings()); !saved)
            fmt::print(stderr, "{}\n", toString(saved.error()));
    }

    /// From any thread. Unsaved edits are offered at the next start.
    void endWithoutAsking() {
        context_.post([this] {
            service_.keepUnsavedEdits();
            loop_.quit();
        });
    }

private:
    ui::Host makeHost() {
        return {.send =
                    [this](DebuggerCommand command) {
                        sound_.wake();
                        engine_.send(std::move(command));
                    },
                .open = [this](const std::string& path) { openFiles({path}); },
                .whenBuilt = [this](const std::function<void()>& then,
                                    ui::Subject subject) { service_.whenBuilt(then, subject); },
                .wake = [this] { loop_.wake(); }};
    }

    void addOpenCommands() {
        using Kind = ui::FileRequest::Kind;
        const auto picking = [](ui::FileRequest request) {
            return [request = std::move(request)](ui::Context& context) { context.pickFile(request); };
        };
        const auto open = [this](const std::string& path) { openFiles({path}); };
        ui::Commands& commands = context_.commands();
        commands.add({.id = "file.open",
                      .title = "Open…",
                      .menu = ui::Menu::File,
                      .group = 1,
                      .icon = ui::icon::kFolderOpen,
                      .keys = {{ui::Key::O, ui::kCtrl}},
                      .help = "A source, a tune, a HIT file, an archive or a sample",
                      .run = picking({.title = "Open a file",
                                      .extensions = {kOpenedExtensions.begin(), kOpenedExtensions.end()},
                                      .chosen = open})});
        commands.add({.id = "file.open_folder",
                      .title = "Open a game's folder…",
                      .menu = ui::Menu::File,
                      .group = 1,
                      .icon = ui::icon::kFolder,
                      .help = "Loads all the HIT files and archives in it",
                      .run = picking({.kind = Kind::OpenFolder, .title = "Open a folder", .chosen = open})});
        commands.add({.id = "file.quit",
                      .title = "Quit",
                      .menu = ui::Menu::File,
                      .group = 99,
                      .keys = {{ui::Key::Q, ui::kCtrl}},
                      .run = [this](ui::Context&) { service_.requestClose([this] { loop_.quit(); }); }});
    }

    void openFiles(const std::vector<std::string>& paths) {
        service_.open(paths);
        showFittingWorkspace();
        loop_.wake();
    }

    /// A tune is shown where its score is, and a bank where its tracks are. Voices suits both.
    void showFittingWorkspace() {
        const Project* project = service_.builder().active();
        if (!project || context_.preferences().workspace == "Voices") return;
        context_.showWorkspace(project->isTune() ? "Compose" : "Debug");
        ui::requestFrame();
    }

    void noticeNewDocument() {
        const bool added = documents_.all().size() > documentCount_;
        documentCount_ = documents_.all().size();
        if (!added || documents_.active()->kind() != editor::Document::Kind::Untitled) return;
        context_.preferences().showsWelcome = false;  // its tips are about the examples
        showFittingWorkspace();
    }

    void openDemo() {
        const Result<std::string> demo = installExamples(userFolder(UserFolder::Data));
        if (!demo) return context_.notify(demo.error());
        openFiles({*demo});
    }

    void buildFrame(float seconds) {
        now_ += seconds;
        display_.prepare(context_.preferences().theme, static_cast<float>(context_.preferences().zoom) / 100);
        context_.setView(engine_.view());
        service_.update(now_);
        shell_.statusBar().setSound(sound_.update());
        shell_.frame(display_.pixelSize(), seconds);
        noticeNewDocument();
        display_.setTitle(ui::windowTitle(context_));
        keepSettings();
    }

    Settings currentSettings() {
        Settings settings{context_.preferences(), sound_.choice(), display_.size(), service_.session()};
        // A layout that was never changed is not kept, so that it follows later releases.
        for (const ui::Workspace& workspace : ui::defaultWorkspaces()) {
            const auto kept = settings.preferences.layouts.find(workspace.name);
            if (kept != settings.preferences.layouts.end() && kept->second == workspace.layout)
                settings.preferences.layouts.erase(kept);
        }
        const View& view = context_.view();
        for (const Breakpoint& breakpoint : view.breakpoints) {
            if (breakpoint.spec.player == 0)
                settings.breakpoints.push_back(breakpoint.spec);  // players do not last
        }
        for (const Watch& watch : view.watches) settings.watches.push_back(watch.text);
        settings.stopsOnErrors = view.stopsOnErrors;
        return settings;
    }

    /// Saves soon after any change, and off this thread, so that a crash loses little and the disk delays
    /// nothing.
    void keepSettings() {
        if (now_ < nextSaveAt_) return ui::requestFrame(nextSaveAt_ - now_);
        if (saving_.valid() && saving_.wait_for(std::chrono::seconds(0)) != std::future_status::ready)
            return ui::requestFrame(kSettingsSaveSeconds);
        nextSaveAt_ = now_ + kSettingsSaveSeconds;
        Settings settings = currentSettings();
        if (settings == saved_) return;
        saved_ = settings;
        saving_ = std::async(std::launch::async, [this, settings = std::move(settings)] {
            const Status saved = store_.save(settings);
            if (saved || std::exchange(saveHasFailed_, true)) return;
            context_.post(
                [this, error = saved.error()] { context_.notify(warningAt(error.place, error.message)); });
        });
    }

    Display& display_;
    SettingsStore& store_;
    FrameLoop loop_;
    editor::DocumentSet documents_;
    ui::Context context_;  ///< outlasts every thread that posts to it
    Engine engine_;
    DocumentService service_;
    ui::Shell shell_;
    SoundControl sound_;
    std::size_t documentCount_ = 0;
    double now_ = 0;
    double nextSaveAt_ = kSettingsSaveSeconds;
    Settings saved_;
    bool saveHasFailed_ = false;
    std::future<void> saving_;
};

/// Passes a request to end the process on to the application, for as long as there is one.
class TerminationRelay {
public:
    explicit TerminationRelay(Application& application) {
        target_->application = &application;
        onTerminationRequest([target = target_] {
            const std::lock_guard lock(target->mutex);
            if (target->application) target->application->endWithoutAsking();
        });
    }

    ~TerminationRelay() {
        const std::lock_guard lock(target_->mutex);
        target_->application = nullptr;
    }

private:
    struct Target {
        std::mutex mutex;
        Application* application = nullptr;
    };

    std::shared_ptr<Target> target_ = std::make_shared<Target>();
};

}  // namespace

int runWindow(const WindowOptions& options) {
    SettingsStore store(userFolder(UserFolder::Settings), userFolder(UserFolder::State));
    Diagnostics warnings;
    const Settings settings = store.load(warnings);
    const Result<std::unique_ptr<Display>> display = Display::open(settings.window);
    if (!display) {
        fmt::print(stderr, "trackside: error: {}\nOnly the window needs a display: see `trackside --help`.\n",
                   display.error().message);
        return 1;
    }
    Application application(**display, options, store, settings);
    for (const Diagnostic& warning : warnings) {
        fmt::print(stderr, "{}\n", toString(warning));
        application.context().notify(errorAt(warning.place, warning.message));
    }
    application.start(options, settings);
    const TerminationRelay relay(application);
    application.run();
    return 0;
}

}  // namespace trackside::app
