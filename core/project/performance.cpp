#include "core/project/performance.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/base/unknown_name.h"
#include "core/tune/compiler/compiled_score.h"

namespace trackside {
namespace {

constexpr std::size_t kMostRunTimeDiagnostics = 50;

input::PlayPatch playOnce(const Program& program, const Patch& patch) {
    // An instrument would sustain for ever.
    return {.patch = program.patches.at(patch.id), .duration = patch.instrument ? kSecond : 0};
}

Result<Input> inputToPlay(const Program& program, const std::string& name) {
    const GameEvent* event = program.findEvent(name);
    const Track* track = program.findTrack(name);
    if (event != nullptr && (track == nullptr || track->id == event->track))
        return Input(input::FireEvent{*event});
    if (track != nullptr) return Input(input::StartTrack{track->id});
    if (const Patch* patch = program.findPatch(name)) return Input(playOnce(program, *patch));
    std::vector<std::string_view> names;
    for (const auto& [id, each] : program.tracks) names.push_back(each.name);
    return unknownName("track", name, names);
}

std::optional<Micros> naturalLength(const Machine& machine, const PlayOptions& options) {
    const auto& score = machine.program->score;
    return score && options.play.empty() ? score->lengthUs : timeLeft(machine);
}

}  // namespace

Result<std::vector<Input>> inputsToPlay(const Program& program, const std::vector<std::string>& names) {
    std::vector<Input> inputs;
    for (const std::string& name : names) {
        Result<Input> input = inputToPlay(program, name);
        if (!input) return input.error();
        inputs.push_back(std::move(*input));
    }
    if (!inputs.empty()) return inputs;
    if (const Track* track = program.defaultTrack()) return std::vector<Input>{input::StartTrack{track->id}};
    if (program.patches.empty()) return failure("there is no track or patch to play");
    return std::vector<Input>{playOnce(program, *program.patches.begin()->second)};
}

Result<Performance> Performance::start(const ProgramPtr& program, const PlayOptions& options,
                                       NoteHandler onNote) {
    const Result<std::vector<Input>> inputs = inputsToPlay(*program, options.play);
    if (!inputs)
        return errorAt({program->modules.empty() ? "" : program->modules.front().path},
                       inputs.error().message);
    Performance performance(Machine(program, options.seed), std::move(onNote));
    for (const Input& input : *inputs) applyInput(performance.machine_, input, performance);
    const std::optional<Micros> length =
        options.length ? options.length : naturalLength(performance.machine_, options);
    performance.expectedEnd_ = length.value_or(kEndlessPlayTime);
    if (options.length || !length) performance.end_ = performance.expectedEnd_;
    return performance;
}

bool Performance::advance(SoundSink* sink, bool runsChip) {
    const Micros until = std::min(machine_.now.time + kSecond, end_.value_or(kNever));
    const Halt halt =
        run(machine_, {.until = {until}, .haltsWhenIdle = !end_, .runsChip = runsChip, .sink = sink}, *this);
    return halt != Halt::Idle && machine_.now.time != end_;
}

double Performance::progress() const {
    return std::min(
        1.0, static_cast<double>(machine_.now.time) / static_cast<double>(std::max<Micros>(expectedEnd_, 1)));
}

void Performance::onEvent(const Event& event) {
    if (event.kind == Event::Kind::NoteStarted && onNote_) onNote_(event);
    if (event.kind != Event::Kind::TrackError && event.kind != Event::Kind::Warning) return;
    Diagnostic diagnostic = diagnosticOf(event, *machine_.program);
    const auto same = [&](const Diagnostic& earlier) {
        return earlier.place == diagnostic.place && earlier.severity == diagnostic.severity;
    };
    const bool hasRoom = diagnostics_.size() < kMostRunTimeDiagnostics ||
                         (event.kind == Event::Kind::TrackError && !hasErrors(diagnostics_));
    if (hasRoom && std::ranges::none_of(diagnostics_, same)) diagnostics_.push_back(std::move(diagnostic));
}

}  // namespace trackside
