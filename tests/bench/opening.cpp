// Building programs, each at two sizes to show how time and memory grow.
#include <malloc.h>

#include "core/project/open.h"
#include "tests/bench/tools.h"
#include "tests/support/game_files.h"
#include "tests/support/places.h"

namespace trackside::bench {
namespace {

template <typename Open>
void measureOpening(State& state, const Open& open) {
    for ([[maybe_unused]] auto round : state) {
        // As in a new process: else only the smaller size would find its memory mapped already.
        malloc_trim(0);
        benchmark::DoNotOptimize(open());
    }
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

void openTenthsOfASimsInstall(State& state) {
    const test::InstallSize full;
    const auto part = [&](int count) { return count * static_cast<int>(state.range()) / 10; };
    const test::TempFolder folder;
    test::writeSimsInstall(folder, {part(full.tracks), part(full.patches), part(full.hitLists)});
    measureOpening(state, [&] {
        const Opened opened = openProgram(folder.path());
        if (hasErrors(opened.diagnostics)) state.SkipWithError("the install has errors");
        return opened.program;
    });
}
BENCHMARK(openTenthsOfASimsInstall)->Arg(1)->Arg(10)->Arg(30);

}  // namespace
}  // namespace trackside::bench
