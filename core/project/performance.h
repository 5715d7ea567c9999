#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "core/machine/inputs.h"
#include "core/machine/run.h"

namespace trackside {

/// How long something that never ends is played, unless a length is given.
constexpr Micros kEndlessPlayTime = 120 * kSecond;

struct PlayOptions {
    std::vector<std::string> play;  ///< tracks, events or patches; with none, the program's first
    std::optional<Micros> length;   ///< none: to the end
    std::uint64_t seed = 0;
};

/// The inputs that start what the names stand for.
Result<std::vector<Input>> inputsToPlay(const Program& program, const std::vector<std::string>& names);

/// One run from start to end without a debugger. Its error handler is the default one: kill the track, and
/// log.
class Performance : private Observer {
public:
    using NoteHandler = std::function<void(const Event&)>;

    static Result<Performance> start(const ProgramPtr& program, const PlayOptions& options,
                                     NoteHandler onNote = {});

    /// Plays the next second or so, and gives whether there is more.
    bool advance(SoundSink* sink, bool runsChip);
    /// From 0 to 1.
    double progress() const;
    /// Track errors and warnings, each once.
    const Diagnostics& diagnostics() const { return diagnostics_; }

private:
    Performance(Machine machine, NoteHandler onNote)
        : machine_(std::move(machine)), onNote_(std::move(onNote)) {}
    void onEvent(const Event& event) override;

    Machine machine_;
    NoteHandler onNote_;
    std::optional<Micros> end_;  ///< none: when nothing plays any more
    Micros expectedEnd_ = 0;
    Diagnostics diagnostics_;
};

}  // namespace trackside
