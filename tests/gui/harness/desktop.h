#pragma once

#include <gtest/gtest.h>

#include <array>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "tests/gui/harness/process.h"
#include "tests/support/places.h"

namespace trackside::test {

constexpr int kRecordingRate = 48000;

/// The sound server's two devices. The first is its default.
enum class Sink { Speakers, Headphones };

/// A display, a home folder and, on request, a sound server, all private to one test, with the built program
/// in them. Whatever waits does so for a condition, never for a time.
class Desktop {
public:
    explicit Desktop(int width = 1280, int height = 720);

    /// Holds the home and XDG folders, and any files of the test.
    const TempFolder& folder() const { return folder_; }

    /// PulseAudio with two null sinks, and a recording of each from its start.
    void startSound();
    void killSound();
    /// Waits until the program's stream is connected.
    testing::AssertionResult soundIsConnected();
    /// How much of the program's sound the server holds.
    int millisecondsBuffered();
    /// Forgets what has been recorded.
    void rewindRecording();
    /// Waits until `found` is true of the left channel of the recording.
    testing::AssertionResult hears(const std::function<bool(std::span<const float>)>& found,
                                   Sink sink = Sink::Speakers);

    /// Starts the window, and waits until it takes keys.
    void launch(const std::vector<std::string>& arguments = {});
    Process& program() { return *program_; }
    /// Runs a program to its end, and gives its output. Fails the test unless it succeeds.
    std::string run(const std::vector<std::string>& command);

    /// Chords as xdotool names them: "F5", "ctrl+shift+p", "Return".
    void keys(const std::vector<std::string>& chords);
    void type(const std::string& text);
    /// Runs a command through the palette.
    void command(const std::string& title);
    void dropFromVanishedProgram();

    /// A hash of a part of the screen, `WxH+X+Y`, once something is drawn there and stands still.
    std::string pictureOf(const std::string& part);
    std::string title();
    /// Waits until the title holds `part`.
    testing::AssertionResult titleShows(const std::string& part);
    /// Waits until the program has written `part` to standard error.
    testing::AssertionResult says(const std::string& part);

private:
    struct Recording {
        std::optional<Process> recorder;
        std::size_t firstFrame = 0;
    };

    /// Empty if it fails.
    std::optional<std::string> attempt(const std::vector<std::string>& command);
    testing::AssertionResult waitFor(const std::string& what, const std::function<bool()>& condition);

    TempFolder folder_;
    Environment environment_;
    std::optional<Process> display_;
    std::optional<Process> soundServer_;
    std::array<Recording, 2> recordings_;  ///< by sink
    std::optional<Process> program_;
    std::string window_;
};

}  // namespace trackside::test
