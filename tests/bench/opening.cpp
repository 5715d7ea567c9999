// Building programs, each at two sizes to show how time and memory grow.
#include "core/project/open.h"
#include "tests/bench/tools.h"
#include "tests/support/game_files.h"
#include "tests/support/places.h"

namespace trackside::bench {
namespace {

template <typename Open>
void measureOpening(State& state, const Open& open) {
    for ([[maybe_unused]] auto round : state) benchmark::DoNotOptimize(open());
    const double before = bytesOnTheHeap();
    const ProgramPtr kept = open();
    state.counters["bytes"] = bytesOnTheHeap() - before;
}

void assembleLines(State& state) {
    const std::string source = bankOfLines(state.range());
    measureOpening(state, [&] { return programOf(state, "big.hasm", source); });
}
BENCHMARK(assembleLines)->Arg(10000)->Arg(100000);

void compileRowsOfNotes(State& state) {
    const std::string source = tuneOfRows(state.range(0), static_cast<int>(state.range(1)));
    measureOpening(state, [&] { return programOf(state, "big.ct", source); });
}
BENCHMARK(compileRowsOfNotes)->ArgsProduct({{10000, 100000}, {1, 4}});

void openSimsInstalls(State& state) {
    const test::InstallSize full;
    const auto times = static_cast<int>(state.range());
    const test::TempFolder folder;
    test::writeSimsInstall(folder, {full.tracks * times, full.patches * times, full.hitLists * times});
    measureOpening(state, [&] { return openProgram(folder.path()).program; });
}
BENCHMARK(openSimsInstalls)->Arg(1)->Arg(10);

}  // namespace
}  // namespace trackside::bench
