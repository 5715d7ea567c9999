// The start of the window, and the building of its frames.
#include <fstream>
#include <thread>

#include "core/base/strings.h"
#include "tests/bench/tools.h"
#include "tests/gui/harness/process.h"
#include "tests/support/places.h"
#include "tests/support/waiting.h"
#include "tests/widgets/harness/harness.h"

namespace trackside::bench {
namespace {

/// An X server whose picture is in a file, so that any program's first frame is seen in the same way.
class WatchedScreen {
public:
    WatchedScreen()
        : server_({"Xvfb", "-displayfd", "1", "-screen", "0", "1280x720x24", "-nolisten", "tcp", "-noreset",
                   "-nocursor", "-fbdir", folder_.path()},
                  {}, folder_.path("display")) {
        test::eventually([&] { return server_.output().ends_with('\n') || server_.exitStatus(); });
    }

    /// Empty if the program ends without showing anything.
    std::optional<double> secondsToFirstFrame(const std::string& program) {
        test::eventually([&] { return isBlack(); });
        const test::Environment environment = {{"DISPLAY", ":" + std::string(trim(server_.output()))},
                                               {"WAYLAND_DISPLAY", ""},
                                               {"HOME", folder_.path()},
                                               {"XDG_CONFIG_HOME", ""},
                                               {"XDG_DATA_HOME", ""},
                                               {"XDG_STATE_HOME", ""},
                                               {"XDG_CACHE_HOME", ""},
                                               {"PULSE_SERVER", "unix:" + folder_.path("no-sound")},
                                               {"ALSA_CONFIG_PATH", folder_.write("alsa.conf", "")},
                                               {"JACK_DEFAULT_SERVER", "trackside-bench"}};
        const Clock::time_point began = Clock::now();
        test::Process running({test::builtProgram(program)}, environment, folder_.path("program"));
        for (; isBlack(); std::this_thread::sleep_for(std::chrono::milliseconds(1))) {
            if (running.exitStatus()) return std::nullopt;
        }
        return secondsSince(began);
    }

private:
    /// Goes by a row in the middle.
    bool isBlack() const {
        const std::string path = folder_.path("Xvfb_screen0");
        std::string row(1280 * 4, '\0');
        std::ifstream picture(path, std::ios::binary);
        picture.seekg(-360 * std::ssize(row), std::ios::end).read(row.data(), std::ssize(row));
        return row.find_first_not_of('\0') == std::string::npos;
    }

    test::TempFolder folder_;
    test::Process server_;
};

void startToFirstFrame(State& state) {
    WatchedScreen screen;
    // The first start of each fills the caches of the disk and of the graphics driver.
    screen.secondsToFirstFrame("empty_window");
    state.counters["first start"] = screen.secondsToFirstFrame("trackside").value_or(0);
    double ofEmptyWindow = 0;
    for ([[maybe_unused]] auto round : state) {
        const std::optional<double> empty = screen.secondsToFirstFrame("empty_window");
        const std::optional<double> real = screen.secondsToFirstFrame("trackside");
        if (!empty || !real) return state.SkipWithError("a window did not open");
        ofEmptyWindow += *empty;
        state.SetIterationTime(*real);
    }
    state.counters["empty window"] = {ofEmptyWindow, Counter::kAvgIterations};
}
BENCHMARK(startToFirstFrame)->UseManualTime()->Iterations(10);

/// The time includes the making of the view, which in the program is the engine's work.
void measureFrames(State& state, test::Harness& window, const std::string& workspace) {
    constexpr Micros kFrameTime = kSecond / 60;
    window.resize({1920, 1080});
    window.context().showWorkspace(workspace);
    window.play(10'000);
    for ([[maybe_unused]] auto round : state) {
        window.debugger().advance(kFrameTime);
        window.debugger().monitor().output().clear();
        const double seconds = secondsFor([&] { window.frame(static_cast<float>(kFrameTime) / kSecond); });
        state.SetIterationTime(seconds);
        keepHighest(state, "slowest", seconds);
    }
    if (window.debugger().state() != RunState::Playing) state.SkipWithError("nothing plays");
}

void frameWithALongBank(State& state, const std::string& workspace) {
    const test::TempFolder folder;
    const std::string rain = test::contentsOf(test::projectPath("assets/demo/samples/rain.wav"));
    folder.write("rain.wav", rain);
    test::Harness window;
    window.load(
        folder.write("long.hasm", "list [Patches] 901=Rain,0,rain.wav\n" + busyBank() + bankOfLines(100000)));
    playFifteenVoices(window.debugger(), ProgramPtr(window.debugger().newestProgram()));
    measureFrames(state, window, workspace);
}
BENCHMARK_CAPTURE(frameWithALongBank, debug, "Debug")->UseManualTime()->Iterations(600);
BENCHMARK_CAPTURE(frameWithALongBank, voices, "Voices")->UseManualTime()->Iterations(600);

void frameWithALongTune(State& state) {
    const test::TempFolder folder;
    test::Harness window;
    window.load(folder.write("long.ct", tuneOfRows(100000, 4)));
    window.debugger().report(window.debugger().play(window.debugger().program().autoStart));
    measureFrames(state, window, "Compose");
}
BENCHMARK(frameWithALongTune)->UseManualTime()->Iterations(600);

}  // namespace
}  // namespace trackside::bench
