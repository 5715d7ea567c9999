#include "tests/support/banks.h"

#include <gtest/gtest.h>

#include "core/project/open.h"
#include "core/sample/sample_file.h"
#include "tests/support/sounds.h"

namespace trackside::test {
namespace {

ProgramPtr openUnsaved(const std::string& path, const std::string& source) {
    OpenOptions options;
    options.sources.setUnsaved(path, source);
    const Opened opened = openProgram(path, options);
    for (const Diagnostic& each : opened.diagnostics) {
        if (each.severity == Severity::Error) ADD_FAILURE() << toString(each);
    }
    return opened.program ? opened.program : std::make_shared<Program>();
}

}  // namespace

ProgramPtr bankOf(const std::string& source) {
    static const SamplePtr longTone = sampleFromFrames(44100, 1, sine(441, 44100, 44100));
    static const SamplePtr shortTone = sampleFromFrames(22050, 1, sine(441, 22050, 2205));
    const auto program = std::make_shared<Program>(*openUnsaved("bank.hasm", source));
    program->patches[kLongTone] =
        std::make_shared<Patch>(Patch{.id = kLongTone, .name = "long", .sample = longTone});
    program->patches[kShortTone] =
        std::make_shared<Patch>(Patch{.id = kShortTone, .name = "short", .sample = shortTone});
    return program;
}

ProgramPtr tuneOf(const std::string& source) {
    return openUnsaved("tune.ct", source);
}

PlayerId Rehearsal::start(const std::string& track, const Arguments& arguments) {
    const Track* found = machine.program->findTrack(track);
    EXPECT_NE(found, nullptr) << track;
    return found != nullptr ? applyInput(machine, input::StartTrack{found->id, arguments}, *this) : 0;
}

void Rehearsal::play(int milliseconds, SoundSink* sink) {
    run(machine, {.until = {machine.now.time + milliseconds * kMillisecond, UINT64_MAX}, .sink = sink},
        *this);
}

std::int32_t Rehearsal::value(PlayerId player, std::string_view registerName) const {
    return machine.value({player, hit::registerNamed(machine.program->dialect, registerName).value()});
}

std::vector<Event> Rehearsal::eventsOf(Event::Kind kind) const {
    std::vector<Event> chosen = events;
    std::erase_if(chosen, [&](const Event& event) { return event.kind != kind; });
    return chosen;
}

std::string Rehearsal::error() const {
    const std::vector<Event> errors = eventsOf(Event::Kind::TrackError);
    return errors.empty() ? "" : errors.front().text;
}

}  // namespace trackside::test
