#pragma once

#include <benchmark/benchmark.h>

#include <algorithm>
#include <chrono>
#include <string>

#include "debugger/debugger.h"

// What the benchmarks share.
namespace trackside::bench {

using benchmark::Counter;
using benchmark::State;
using Clock = std::chrono::steady_clock;

constexpr int kDeviceRate = 48000;
/// About what the engine makes at a time.
constexpr Micros kEngineBlock = 4 * kMillisecond;

inline double secondsSince(Clock::time_point began) {
    return std::chrono::duration<double>(Clock::now() - began).count();
}

template <typename Work>
double secondsFor(const Work& work) {
    const Clock::time_point began = Clock::now();
    work();
    return secondsSince(began);
}

inline void keepHighest(State& state, const std::string& counter, double value) {
    state.counters[counter] = std::max<double>(state.counters[counter], value);
}

/// Skips the benchmark if not.
bool hasCorpus(State& state);
/// Of the whole process.
double bytesOnTheHeap();

/// The program of a text that is not on disk. Skips the benchmark if it has errors.
ProgramPtr programOf(State& state, const std::string& path, const std::string& text);
/// Tracks 1 and 2 start a sample and an instrument about five times a second.
std::string busyBank();
/// Eight players of the first, and seven of the second.
void playFifteenVoices(Debugger& debugger, const ProgramPtr& bank);
/// One track, with a label on every fifth line.
std::string bankOfLines(std::int64_t lines);
std::string tuneOfRows(std::int64_t rows, int notesInARow);

}  // namespace trackside::bench
