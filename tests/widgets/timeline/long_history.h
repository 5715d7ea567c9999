#pragma once

#include "debugger/view.h"

namespace trackside::test {

/// A view of an hour in which all generators play short notes without rest, each third stealing, with the
/// output and a plotted watch.
inline View withAnHourOfHistory(View view, int noteCount) {
    constexpr Micros kHour = 3600 * kSecond;
    const Micros step = kHour / noteCount;
    Timeline& timeline = view.timeline = {.revision = view.timeline.revision + 1};
    timeline.players.push({.track = 1, .played = true});
    const PatchPtr patch = view.program().patches.begin()->second;
    for (int index = 0; index < noteCount; ++index) {
        const Moment at{index * step, static_cast<std::uint64_t>(index)};
        timeline.notes.push({.started = at,
                             .releaseAt = at.time + 9 * step,
                             .endedAt = at.time + 14 * step,
                             .patch = patch,
                             .player = 1,
                             .track = 1,
                             .generator = static_cast<std::int8_t>(index % synth::kGeneratorCount),
                             .semitone = 60});
        if (index % 3 == 0) timeline.marks.push({at, Mark::Kind::Steal, 1, index + 1});
    }
    for (Micros time = 0; time < kHour; time += kPeakPeriod)
        timeline.peaks.push({-40, static_cast<std::int8_t>(time / kPeakPeriod % 100)});
    Watch& watch =
        view.watches.emplace_back(Watch{.id = 1, .text = "vol", .plotted = true, .plottedPlayer = 1});
    for (int point = 0; point < noteCount / 3; ++point) watch.plot.push({3 * step * point, point % 1024});
    auto machine = std::make_shared<Machine>(*view.machine);
    machine->now = {kHour / 2};
    view.machine = machine;
    view.historyEnd = {kHour};
    view.state = RunState::Paused;
    return view;
}

}  // namespace trackside::test
