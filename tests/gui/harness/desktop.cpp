#include "tests/gui/harness/desktop.h"

#include <fmt/core.h>

#include <algorithm>
#include <csignal>
#include <cstring>
#include <filesystem>
#include <utility>

#include "core/base/strings.h"
#include "tests/gui/harness/drag_source.h"
#include "tests/support/waiting.h"

namespace trackside::test {
namespace {

constexpr std::size_t kBytesOfFrame = 2 * sizeof(float);
constexpr std::array<const char*, 2> kSinkNames{"Speakers", "Headphones"};

std::string nullSinkModule(const char* name) {
    return fmt::format(
        "module-null-sink sink_name={0} sink_properties=device.description={0} format=float32le rate={1}",
        name, kRecordingRate);
}

Environment privateEnvironment(const TempFolder& folder) {
    std::filesystem::create_directory(folder.path("run"));
    std::filesystem::permissions(folder.path("run"), std::filesystem::perms::owner_all);
    return {{"HOME", folder.path()},
            {"XDG_CONFIG_HOME", folder.path("config")},
            {"XDG_DATA_HOME", folder.path("data")},
            {"XDG_STATE_HOME", folder.path("state")},
            {"XDG_CACHE_HOME", folder.path("cache")},
            {"XDG_RUNTIME_DIR", folder.path("run")},
            {"XDG_SESSION_TYPE", "x11"},
            {"LC_ALL", "C.UTF-8"},
            {"DISPLAY", ""},
            {"WAYLAND_DISPLAY", ""},
            // Nothing may reach the machine's own sound or session.
            {"PULSE_SERVER", "unix:" + folder.path("run/sound")},
            {"ALSA_CONFIG_PATH", folder.write("alsa.conf", "")},
            {"JACK_DEFAULT_SERVER", "trackside-test"},
            {"DBUS_SESSION_BUS_ADDRESS", "unix:path=" + folder.path("run/no-bus")},
            {"DBUS_SYSTEM_BUS_ADDRESS", "unix:path=" + folder.path("run/no-bus")}};
}

}  // namespace

Desktop::Desktop(int width, int height) : environment_(privateEnvironment(folder_)) {
    // Without key repeat (-r), a key that a busy machine lets go of late is still typed once.
    display_.emplace(std::vector<std::string>{"Xvfb", "-displayfd", "1", "-screen", "0",
                                              fmt::format("{}x{}x24", width, height), "-nolisten", "tcp",
                                              "-noreset", "-r"},
                     environment_, folder_.path("display"));
    eventually([&] { return display_->output().ends_with('\n') || display_->exitStatus(); });
    EXPECT_FALSE(display_->exitStatus()) << display_->errors();
    environment_["DISPLAY"] = ":" + std::string(trim(display_->output()));
}

std::optional<std::string> Desktop::attempt(const std::vector<std::string>& command) {
    Process process(command, environment_, folder_.path("tool"));
    if (process.wait() != 0) return std::nullopt;
    return process.output();
}

std::string Desktop::run(const std::vector<std::string>& command) {
    const std::optional<std::string> output = attempt(command);
    EXPECT_TRUE(output) << command.front() << " failed: " << contentsOf(folder_.path("tool.err"));
    return output.value_or("");
}

testing::AssertionResult Desktop::waitFor(const std::string& what, const std::function<bool()>& condition) {
    bool met = false;
    eventually([&] {
        met = condition();
        return met || program_->exitStatus();
    });
    if (met) return testing::AssertionSuccess();
    return testing::AssertionFailure() << "waited in vain for " << what << "\ntitle: " << title()
                                       << "\nexit status: " << program_->exitStatus().value_or(-1)
                                       << "\nstandard error: " << program_->errors();
}

void Desktop::startSound() {
    soundServer_.emplace(
        std::vector<std::string>{
            "pulseaudio", "-n", "--daemonize=no", "--exit-idle-time=-1", "--use-pid-file=no", "--disable-shm",
            "--realtime=no", "--high-priority=no", "-L", nullSinkModule(kSinkNames[0]), "-L",
            nullSinkModule(kSinkNames[1]), "-L",
            "module-native-protocol-unix auth-anonymous=1 socket=" + folder_.path("run/sound")},
        environment_, folder_.path("sound"));
    ASSERT_TRUE(eventually([&] { return attempt({"pactl", "info"}) || soundServer_->exitStatus(); }));
    ASSERT_FALSE(soundServer_->exitStatus()) << soundServer_->errors();
    for (std::size_t sink = 0; sink < recordings_.size(); ++sink) {
        const std::string monitor = fmt::format("{}.monitor", kSinkNames[sink]);
        recordings_[sink].recorder.emplace(
            std::vector<std::string>{"parec", "-d", monitor, "--raw", "--format=float32le", "--channels=2",
                                     fmt::format("--rate={}", kRecordingRate), "--latency-msec=20"},
            environment_, folder_.path(monitor));
        recordings_[sink].firstFrame = 0;
    }
    for (const Recording& each : recordings_)
        ASSERT_TRUE(eventually([&] { return !each.recorder->output().empty(); })) << each.recorder->errors();
}

void Desktop::killSound() {
    soundServer_->end(SIGKILL);
    for (Recording& each : recordings_) each.recorder.reset();
    std::filesystem::remove(folder_.path("run/sound"));
}

testing::AssertionResult Desktop::soundIsConnected() {
    return waitFor("a sound stream", [&] {
        return !attempt({"pactl", "list", "short", "sink-inputs"}).value_or("").empty();
    });
}

int Desktop::millisecondsBuffered() {
    constexpr std::string_view kLabel = "Buffer Latency:";
    const std::string streams = run({"pactl", "list", "sink-inputs"});
    const std::size_t at = streams.find(kLabel);
    return at == std::string::npos ? 0 : std::stoi(streams.substr(at + kLabel.size())) / 1000;
}

void Desktop::rewindRecording() {
    for (Recording& each : recordings_) each.firstFrame = each.recorder->output().size() / kBytesOfFrame;
}

testing::AssertionResult Desktop::hears(const std::function<bool(std::span<const float>)>& found, Sink sink) {
    const Recording& recording = recordings_[static_cast<std::size_t>(sink)];
    return waitFor("the sound", [&] {
        const std::string bytes = recording.recorder->output();
        std::vector<float> left(bytes.size() / kBytesOfFrame - recording.firstFrame);
        for (std::size_t i = 0; i < left.size(); ++i)
            std::memcpy(&left[i], &bytes[(recording.firstFrame + i) * kBytesOfFrame], sizeof(float));
        return found(left);
    });
}

void Desktop::launch(const std::vector<std::string>& arguments) {
    std::vector<std::string> command{builtProgram("trackside")};
    command.insert(command.end(), arguments.begin(), arguments.end());
    program_.emplace(command, environment_, folder_.path("program"));
    // The title gets its dashes with the first frame.
    ASSERT_TRUE(waitFor("the window", [&] {
        window_ =
            trim(attempt({"xdotool", "search", "--onlyvisible", "--name", ". Trackside$"}).value_or(""));
        return !window_.empty();
    }));
    run({"xdotool", "windowfocus", window_});
}

void Desktop::keys(const std::vector<std::string>& chords) {
    // GLFW takes two presses of one key in the same millisecond for one.
    std::vector<std::string> command{"xdotool", "key", "--delay", "4"};
    command.insert(command.end(), chords.begin(), chords.end());
    run(command);
}

void Desktop::type(const std::string& text) {
    // For a line break xdotool would press Linefeed, a key that no keyboard has.
    std::string typed = text;
    std::replace(typed.begin(), typed.end(), '\n', '\r');
    run({"xdotool", "type", "--delay", "0", "--", typed});
}

void Desktop::command(const std::string& title) {
    keys({"ctrl+shift+p"});
    type(title);
    keys({"Return"});
}

void Desktop::dropFromVanishedProgram() {
    dropFromVanishedSource(environment_["DISPLAY"], std::stoul(window_));
}

std::string Desktop::pictureOf(const std::string& part) {
    std::string picture;
    EXPECT_TRUE(waitFor("a still picture", [&] {
        const std::string coloursAndHash =
            run({"import", "-window", "root", "-crop", part, "-format", "%k %#", "info:"});
        return std::exchange(picture, coloursAndHash) == coloursAndHash && !picture.starts_with("1 ");
    }));
    return picture;
}

std::string Desktop::title() {
    return std::string(trim(attempt({"xdotool", "getwindowname", window_}).value_or("")));
}

testing::AssertionResult Desktop::titleShows(const std::string& part) {
    return waitFor(fmt::format("'{}' in the title", part),
                   [&] { return title().find(part) != std::string::npos; });
}

testing::AssertionResult Desktop::says(const std::string& part) {
    return waitFor(fmt::format("'{}' on standard error", part),
                   [&] { return program_->errors().find(part) != std::string::npos; });
}

}  // namespace trackside::test
