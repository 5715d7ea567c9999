// From opening, an edit or a key to the sound, and whether that sound breaks.
#include <atomic>
#include <thread>

#include "core/base/random.h"
#include "core/project/open.h"
#include "debugger/engine/engine.h"
#include "tests/bench/tools.h"
#include "tests/support/banks.h"
#include "tests/support/places.h"

namespace trackside::bench {
namespace {

using namespace std::chrono_literals;

constexpr std::array kRealTunes = {"chiptune2.ct", "chiptune3.ct", "deck_the_halls.ct", "jingle_bells.ct",
                                   "wiki_example.ct"};

std::string realTune(State& state) {
    state.SetLabel(kRealTunes[state.range()]);
    return test::corpusPath("ct/") + kRealTunes[state.range()];
}

void forEachRealTune(benchmark::internal::Benchmark* registered) {
    registered->DenseRange(0, kRealTunes.size() - 1)->UseManualTime()->Iterations(20);
}

/// Equal notes are shared between programs, so a second round would find them made.
void forgetNotes(const Program& program) {
    for (const auto& [id, patch] : program.patches) patch->sample->unload();
}

void awaitNotes(const Program& program) {
    for (const auto& [id, patch] : program.patches) patch->sample->load();
}

bool playsOn(Debugger& debugger) {
    debugger.monitor().output().clear();
    debugger.advance(kEngineBlock);
    return debugger.state() == RunState::Playing;
}

bool isAudible(std::span<const float> frames) {
    return std::ranges::any_of(frames, [](float value) { return value != 0; });
}

void openToFirstSample(State& state) {
    if (!hasCorpus(state)) return;
    const std::string path = realTune(state);
    for ([[maybe_unused]] auto round : state) {
        forgetNotes(*openProgram(path).program);
        Debugger debugger({.sampleRate = kDeviceRate});
        state.SetIterationTime(secondsFor([&] {
            debugger.load(openProgram(path).program);
            debugger.report(debugger.play(debugger.program().autoStart));
            while (playsOn(debugger) && !isAudible(debugger.monitor().output())) {
            }
        }));
    }
}
BENCHMARK(openToFirstSample)->Apply(forEachRealTune);

/// The worst edit: every line moves, and every note must be made anew.
void editToNewSound(State& state) {
    if (!hasCorpus(state)) return;
    const std::string path = realTune(state);
    const std::string text = test::contentsOf(path);
    double untilAllNotes = 0;
    for ([[maybe_unused]] auto round : state) {
        Debugger debugger({.sampleRate = kDeviceRate});
        debugger.load(programOf(state, path, text));
        debugger.report(debugger.play(debugger.program().autoStart));
        debugger.finishRun(2 * kSecond);
        awaitNotes(debugger.program());
        forgetNotes(debugger.program());

        const NoteId lastOldNote = debugger.machine().lastNote;
        const Clock::time_point began = Clock::now();
        debugger.reload(programOf(state, path, "; edited\n" + text));
        while (playsOn(debugger) && debugger.machine().lastNote == lastOldNote) {
        }
        state.SetIterationTime(secondsSince(began));
        awaitNotes(debugger.program());
        untilAllNotes += secondsSince(began);
    }
    state.counters["all notes"] = {untilAllNotes, Counter::kAvgIterations};
}
BENCHMARK(editToNewSound)->Apply(forEachRealTune);

/// Takes sound from the engine by the clock, as a device with the default buffer does.
class ClockedDevice {
public:
    explicit ClockedDevice(Engine& engine)
        : thread_([this, &engine](const std::stop_token& stop) { listen(engine, stop); }) {}

    bool hearsSound() const { return hears_; }

private:
    static constexpr int kBufferFrames = 256;

    void listen(Engine& engine, const std::stop_token& stop) {
        constexpr std::chrono::nanoseconds kPeriod =
            std::chrono::nanoseconds(1s) * kBufferFrames / kDeviceRate;
        std::array<float, 2 * kBufferFrames> buffer{};
        for (Clock::time_point due = Clock::now(); !stop.stop_requested(); due += kPeriod) {
            std::this_thread::sleep_until(due);
            // A device that was itself held up asks once, not for all that it has missed.
            due = std::max(due, Clock::now() - kPeriod);
            engine.readAudio(buffer);
            hears_ = isAudible(buffer);
        }
    }

    std::atomic<bool> hears_ = false;
    std::jthread thread_;
};

void awaitHearing(const ClockedDevice& device, bool sound) {
    while (device.hearsSound() != sound) std::this_thread::sleep_for(100us);
}

/// While a silent track plays, so that the note must wait behind a full ring.
void keyToSound(State& state) {
    const ProgramPtr bank =
        test::bankOf(busyBank() + "track silent 3\n load v1, 100\n set_loop\n wait v1\n loop\n");
    Engine engine({.sampleRate = kDeviceRate});
    const ClockedDevice device(engine);
    engine.call([&](Debugger& debugger) {
        debugger.load(bank);
        debugger.report(debugger.play(3));
    });
    Random random;
    for ([[maybe_unused]] auto round : state) {
        std::this_thread::sleep_for(20ms + std::chrono::microseconds(random.below(20000)));
        const double seconds = secondsFor([&] {
            engine.send(
                [&](Debugger& debugger) { debugger.audition(input::PlayPatch{bank->patches.at(5)}); });
            awaitHearing(device, true);
        });
        state.SetIterationTime(seconds);
        keepHighest(state, "slowest", seconds);
        engine.send([](Debugger& debugger) { debugger.audition(input::ReleaseKey{}); });
        awaitHearing(device, false);
    }
}
BENCHMARK(keyToSound)->UseManualTime()->Iterations(50);

/// The CPU time is that of the whole process, with the engine's thread and the device's.
void fifteenVoicesInRealTime(State& state) {
    Engine engine({.sampleRate = kDeviceRate});
    const ClockedDevice device(engine);
    engine.call([](Debugger& debugger) { playFifteenVoices(debugger, test::bankOf(busyBank())); });
    for ([[maybe_unused]] auto round : state) std::this_thread::sleep_for(1s);
}
BENCHMARK(fifteenVoicesInRealTime)->Iterations(10)->UseRealTime()->MeasureProcessCPUTime();

/// Each second has two edits, and every third a seek into the last two seconds.
void tenMinutesOfEditingAndSeeking(State& state) {
    Engine engine({.sampleRate = kDeviceRate});
    const ClockedDevice device(engine);
    engine.call([](Debugger& debugger) { playFifteenVoices(debugger, test::bankOf(busyBank())); });
    Random random;
    int edits = 0;
    for ([[maybe_unused]] auto round : state) {
        std::this_thread::sleep_for(500ms);
        const ProgramPtr edited =
            test::bankOf((++edits % 2 == 0 ? "" : "track added 3\n end\n") + busyBank());
        engine.send([edited](Debugger& debugger) { debugger.reload(edited); });
        if (edits % 6 != 0) continue;
        engine.send([back = random.below(2000) * kMillisecond](Debugger& debugger) {
            debugger.seek(debugger.machine().now.time - back);
            debugger.resume();
        });
    }
    state.counters["underruns"] = engine.underruns();
}
BENCHMARK(tenMinutesOfEditingAndSeeking)->Iterations(1200)->UseRealTime()->MeasureProcessCPUTime();

}  // namespace
}  // namespace trackside::bench
