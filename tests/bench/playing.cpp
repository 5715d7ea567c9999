// The chip, the interpreter, the mixer and history.
#include "core/base/random.h"
#include "tests/bench/tools.h"
#include "tests/support/banks.h"
#include "tests/support/places.h"
#include "tests/support/plain_chip.h"

namespace trackside::bench {
namespace {

Counter secondsForEach(double count) {
    return {count, Counter::kIsIterationInvariantRate | Counter::kInvert};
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
    playFifteenVoices(debugger, test::bankOf(busyBank()));
    for ([[maybe_unused]] auto round : state) {
        // In the engine's own rhythm of blocks and views.
        for (int block = 0; block < 250; ++block) {
            debugger.advance(kEngineBlock);
            debugger.monitor().output().clear();
            if (block % 3 == 0) benchmark::DoNotOptimize(debugger.view());
        }
    }
}
BENCHMARK(fifteenVoicesForASecond);

void minutesOfFifteenVoices(State& state) {
    const ProgramPtr bank = test::bankOf(busyBank());
    for ([[maybe_unused]] auto round : state) {
        const double before = bytesOnTheHeap();
        Debugger debugger({.sampleRate = kDeviceRate});
        playFifteenVoices(debugger, bank);
        for (; debugger.machine().now.time < state.range() * 60 * kSecond;
             debugger.monitor().output().clear())
            debugger.advance(100 * kMillisecond);
        state.counters["bytes"] = bytesOnTheHeap() - before;
    }
}
BENCHMARK(minutesOfFifteenVoices)->Arg(3)->Arg(30)->Iterations(1);

void travelInAnHour(State& state) {
    Debugger debugger;
    playFifteenVoices(debugger, test::bankOf(busyBank()));
    debugger.finishRun(3600 * kSecond);
    debugger.monitor().setRate(kDeviceRate, debugger.machine().now.time);
    Random random;
    for ([[maybe_unused]] auto round : state) {
        keepHighest(state, "slowest seek",
                    secondsFor([&] { debugger.seek(random.below(3600000) * kMillisecond); }));
        keepHighest(state, "slowest step back",
                    secondsFor([&] { debugger.report(debugger.stepBack(StepKind::Into)); }));
    }
    const History& history = debugger.history();
    state.counters["bytes"] = static_cast<double>(debugger.view()->historyBytes);
    state.counters["seconds kept"] =
        static_cast<double>(history.last().time - history.first().time) / kSecond;
}
BENCHMARK(travelInAnHour)->Iterations(200);

}  // namespace
}  // namespace trackside::bench
