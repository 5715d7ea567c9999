#include "debugger/watches.h"

#include <algorithm>

namespace trackside {
namespace {

/// How many stretches of history, on each side of the present, a new plot replays in full.
constexpr std::size_t kStretchesPlotted = 24;
constexpr std::size_t kMaxPlotPoints = 1'000'000;

}  // namespace

int Watches::add(std::string text) {
    entries_.push_back({{++lastId_, std::move(text)}});
    return lastId_;
}

void Watches::change(int id, std::string text) {
    if (Entry* changed = entry(id)) *changed = {{id, std::move(text)}};
}

void Watches::remove(int id) {
    std::erase_if(entries_, [&](const Entry& each) { return each.shown.id == id; });
}

Watches::Entry* Watches::entry(int id) {
    const auto found = std::ranges::find_if(entries_, [&](const Entry& each) { return each.shown.id == id; });
    return found == entries_.end() ? nullptr : &*found;
}

void Watches::setPlotted(int id, bool plotted, PlayerId player, const History& history, Moment now) {
    Entry* changed = entry(id);
    if (changed == nullptr) return;
    changed->shown.plotted = plotted;
    changed->shown.plottedPlayer = std::max(player, 1);
    changed->shown.plot = {};
    const std::size_t present = history.snapshotBefore(now);
    const bool needsChip = changed->shown.text.find("osc") != std::string::npos;
    Observer nobody;
    for (std::size_t index = 0; plotted && index < history.snapshotCount(); ++index) {
        sample(*changed, history.snapshot(index));
        if (std::max(index, present) - std::min(index, present) > kStretchesPlotted) continue;
        const Moment end =
            index + 1 < history.snapshotCount() ? history.snapshot(index + 1).now : history.last();
        for (Cursor cursor = history.cursorAt(index, false); cursor.machine.now < end;
             sample(*changed, cursor.machine)) {
            history.replay(cursor,
                           {.until = std::min(end, {nextMultiple(cursor.machine.now.time, kPlotPeriod)}),
                            .runsChip = needsChip},
                           nobody);
        }
    }
}

bool Watches::anyPlotted() const {
    return std::ranges::any_of(entries_, [](const Entry& each) { return each.shown.plotted; });
}

void Watches::sample(const Machine& machine) {
    for (Entry& each : entries_) {
        if (each.shown.plotted) sample(each, machine);
    }
}

void Watches::sample(Entry& entry, const Machine& machine) {
    if (std::exchange(entry.compiledFor, machine.program) != machine.program) {
        Result<Expression> compiled = Expression::compile(entry.shown.text, *machine.program);
        entry.compiled = compiled ? std::optional(std::move(*compiled)) : std::nullopt;
    }
    if (!entry.compiled) return;
    const Expression::Value value =
        entry.compiled->evaluate({machine, machine.player(entry.shown.plottedPlayer)});
    const PlotPoint point{machine.now.time, value ? std::optional(*value) : std::nullopt};
    SharedLog<PlotPoint>& plot = entry.shown.plot;
    if (plot.empty() || (plot.back().value != point.value && plot.back().time <= point.time))
        plot.push(point);
    plot.keepLast(kMaxPlotPoints);
}

void Watches::dropAfter(Micros time) {
    for (Entry& each : entries_) {
        each.shown.plot.dropFrom(
            each.shown.plot.partitionPoint([&](const PlotPoint& point) { return point.time <= time; }));
    }
}

std::vector<Watch> Watches::evaluated(const Machine& machine, const Machine* before, PlayerId player) const {
    std::vector<Watch> watches;
    for (const Entry& each : entries_) {
        Watch& watch = watches.emplace_back(each.shown);
        const Expression::Value value = evaluate(watch.text, machine, player);
        if (!value) {
            watch.problem = value.error().message;
            continue;
        }
        watch.value = *value;
        const Expression::Value earlier = before != nullptr ? evaluate(watch.text, *before, player) : value;
        watch.changed = earlier && *earlier != *value;
    }
    return watches;
}

}  // namespace trackside
