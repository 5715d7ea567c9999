#include "app/window/examples.h"

#include <filesystem>
#include <optional>

#include "app/window/embedded_assets.h"
#include "core/base/paths.h"
#include "core/base/system.h"
#include "debugger/debugger.h"
#include "widgets/shell/context.h"
#include "widgets/theme/icons.h"

namespace trackside::app {
namespace {

constexpr const char* kDemoBank = "demo/demo.hasm";
constexpr const char* kDemoTune = "tunes/first_light.ct";
constexpr const char* kStormTrack = "storm";

/// A file to open in a workspace, and what to play there.
struct Outing {
    std::string file;
    std::string workspace;
    std::optional<std::string> track;  ///< empty for the one that plays by itself
};

void playExample(Debugger& debugger, const std::string& name) {
    const Program& program = *debugger.newestProgram();
    const Track* track = name.empty() ? program.defaultTrack() : program.findTrack(name);
    debugger.stop();
    debugger.report(track ? debugger.play(track->id)
                          : failure("the example no longer has the track " + name));
}

auto goingOn(const std::string& dataFolder, Outing outing) {
    return [dataFolder, outing = std::move(outing)](ui::Context& context) {
        if (const Result<std::string> installed = installExamples(dataFolder); !installed)
            return context.notify(installed.error());
        context.showWorkspace("Debug");  // opening brings the editor to the front, which is its place there
        context.open(joinPath(dataFolder, outing.file));
        context.post([&context, outing] {
            context.showWorkspace(outing.workspace);
            if (!outing.track) return;
            context.whenBuilt(
                [&] {
                    context.send([name = *outing.track](Debugger& debugger) { playExample(debugger, name); });
                },
                ui::Subject::ActiveFile);
        });
    };
}

}  // namespace

Result<std::string> installExamples(const std::string& dataFolder) {
    for (const EmbeddedFile& file : embeddedExamples()) {
        const std::string path = joinPath(dataFolder, std::string(file.name));
        std::error_code ignored;  // the writing says why
        if (std::filesystem::exists(path, ignored)) continue;
        std::filesystem::create_directories(folderOf(path), ignored);
        // Without waiting for the disk, which would hold up the first frame.
        FileReplacement copy(path);
        copy.write(0, asBytes(file.contents));
        if (const std::error_code error = copy.commit())
            return errorAt({path}, "cannot copy the example here: " + error.message());
    }
    return joinPath(dataFolder, kDemoBank);
}

void addExampleCommands(ui::Commands& commands, const std::string& dataFolder) {
    commands.add({.id = "help.demo",
                  .title = "Open the demo bank",
                  .menu = ui::Menu::Help,
                  .group = 1,
                  .icon = ui::icon::kFileCode,
                  .run = goingOn(dataFolder, {kDemoBank, "Debug"})});
    commands.add({.id = "help.tune",
                  .title = "Play the demo tune",
                  .menu = ui::Menu::Help,
                  .group = 1,
                  .icon = ui::icon::kMusic,
                  .help = "Opens it in the Compose workspace. More tunes lie beside it",
                  .run = goingOn(dataFolder, {kDemoTune, "Compose", ""})});
    commands.add({.id = "help.storm",
                  .title = "Play the demo's storm",
                  .menu = ui::Menu::Help,
                  .group = 1,
                  .icon = ui::icon::kBolt,
                  .help = "More notes than there are generators, in the Voices workspace",
                  .run = goingOn(dataFolder, {kDemoBank, "Voices", kStormTrack})});
}

}  // namespace trackside::app
