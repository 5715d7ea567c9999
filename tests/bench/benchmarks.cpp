// The figures of docs/performance.md that can be taken inside one process.
#include <benchmark/benchmark.h>
#include <fmt/core.h>

#include <chrono>

#include "core/base/random.h"
#include "core/project/open.h"
#include "debugger/debugger.h"
#include "tests/support/banks.h"
#include "tests/support/game_files.h"
#include "tests/support/places.h"
#include "tests/support/plain_chip.h"

namespace trackside {
namespace {

using benchmark::Counter;
using benchmark::State;

constexpr int kDeviceRate = 48000;

Counter secondsForEach(double count) {
    return {count, Counter::kIsIterationInvariantRate | Counter::kInvert};
}

bool hasCorpus(State& state) {
    if (!test::corpusPresent()) state.SkipWithError("the corpus is absent");
    return test::corpusPresent();
}

/// Eight samples and seven instruments, each starting a note about five times a second.
void playFifteenVoices(Debugger& debugger) {
    const std::string notes =
        " load v1, 100\n load v2, 300\n set_loop\n rand v3, v1, v2\n note_on v4\n wait v3\n loop\n";
    debugger.load(test::bankOf("list [Instruments] 5=Lead,organ\ntrack sample 1\n load patch, 901\n" + notes +
                               "track instrument 2\n load patch, Lead\n" + notes));
    for (int voice = 0; voice < synth::kGeneratorCount; ++voice)
        debugger.report(debugger.play(voice < 8 ? 1 : 2));
}

template <typename Chip>
void chip(State& state) {
    if (!hasCorpus(state)) return;
    const std::string script = test::contentsOf(test::corpusPath("doc/bench-30-voices.docscript"));
    for ([[maybe_unused]] auto round : state) {
        Chip scripted;
        benchmark::DoNotOptimize(test::runDocScript(script, scripted));
    }
    state.counters["oscillator-sample"] = secondsForEach(30.0 * 263202);
}
BENCHMARK(chip<test::ProductChip>);
BENCHMARK(chip<test::PlainChip>);

void instructionsWithBreakpoints(State& state) {
    std::string source =
        "track t 1\n load v3, 10000\n load v4, 1\nround:\n load v1, 0\nagain:\n inc v1\n add v2, v1\n xor "
        "v5, v2\n cmp v1, v3\n"
        " iflt again\n wait v4\n jump round\n";
    for (int line = 0; line < 1000; ++line) source += " nop\n";
    Debugger debugger;
    debugger.load(test::bankOf(source));
    for (int line = 0; line < state.range(); ++line)
        debugger.breakpoints().add({.location = {.line = 14 + line}});
    debugger.report(debugger.play(1));
    for ([[maybe_unused]] auto round : state) debugger.finishRun(100 * kMillisecond);
    state.counters["instruction"] = {static_cast<double>(debugger.machine().now.steps),
                                     Counter::kIsRate | Counter::kInvert};
}
BENCHMARK(instructionsWithBreakpoints)->Arg(0)->Arg(1000);

void fifteenVoicesForASecond(State& state) {
    Debugger debugger({.sampleRate = kDeviceRate});
    playFifteenVoices(debugger);
    for ([[maybe_unused]] auto round : state) {
        // In the engine's own rhythm of blocks and views.
        for (int block = 0; block < 250; ++block) {
            debugger.advance(4 * kMillisecond);
            debugger.monitor().output().clear();
            if (block % 3 == 0) benchmark::DoNotOptimize(debugger.view());
        }
    }
}
BENCHMARK(fifteenVoicesForASecond);

void travelInAnHour(State& state) {
    Debugger debugger;
    playFifteenVoices(debugger);
    debugger.finishRun(3600 * kSecond);
    debugger.monitor().setRate(kDeviceRate, debugger.machine().now.time);
    Random random;
    std::array<double, 2> slowest{};
    const auto time = [&](int which, const auto& move) {
        const auto began = std::chrono::steady_clock::now();
        move();
        slowest[which] = std::max(
            slowest[which], std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count());
    };
    for ([[maybe_unused]] auto round : state) {
        time(0, [&] { debugger.seek(random.below(3600000) * kMillisecond); });
        time(1, [&] { debugger.report(debugger.stepBack(StepKind::Into)); });
    }
    state.counters = {
        {"slowest seek", slowest[0]},
        {"slowest step back", slowest[1]},
        {"bytes", static_cast<double>(debugger.view()->historyBytes)},
        {"seconds kept",
         static_cast<double>(debugger.history().last().time - debugger.history().first().time) / kSecond}};
}
BENCHMARK(travelInAnHour)->Iterations(200);

void openUnsaved(State& state, const std::string& path, const std::string& text) {
    OpenOptions options;
    options.sources.setUnsaved(path, text);
    for ([[maybe_unused]] auto round : state) {
        if (hasErrors(openProgram(path, options).diagnostics)) state.SkipWithError("the source has errors");
    }
}

void assembleLines(State& state) {
    std::string source = "track t 1\n";
    for (int part = 0; part < state.range() / 5; ++part)
        source += fmt::format("part{0}:\n load v1, {0}\n add v2, v1\n cmp v1, v2\n iflt part{0}\n", part);
    openUnsaved(state, "big.hasm", source);
}
BENCHMARK(assembleLines)->Arg(10000)->Arg(100000);

void compileRows(State& state) {
    std::string source = "instrument S SINE\nNUM_VOICES 2\nTIME_STEP_MS 50\n";
    for (int row = 0; row < state.range(); ++row)
        source += row % 2 == 0 ? fmt::format("TAB | {}4 80 S | C3 80 S |\n", "CDEFGAB"[row % 7]) : "TAB -\n";
    openUnsaved(state, "big.ct", source);
}
BENCHMARK(compileRows)->Arg(10000)->Arg(100000);

void openASimsInstall(State& state) {
    const test::TempFolder folder;
    test::writeSimsInstall(folder);
    for ([[maybe_unused]] auto round : state) benchmark::DoNotOptimize(openProgram(folder.path()));
}
BENCHMARK(openASimsInstall);

}  // namespace
}  // namespace trackside

int main(int argc, char** argv) {
    benchmark::Initialize(&argc, argv);
    benchmark::SetDefaultTimeUnit(benchmark::kMillisecond);
    benchmark::RunSpecifiedBenchmarks();
}
