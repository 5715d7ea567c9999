#include "widgets/timeline/timeline_index.h"

#include <algorithm>
#include <utility>

namespace trackside::ui {
namespace {

/// More players of one track than this, at once, take turns in its lanes.
constexpr std::size_t kMaxLanesOfTrack = 32;

}  // namespace

void TimelineIndex::update(const View& view) {
    const Timeline& timeline = view.timeline;
    const bool mostlyForgotten = timeline.notes.first() > firstNote_ + timeline.notes.size();
    if (timeline.revision != revision_ || mostlyForgotten || timeline.peaks.first() > peaks_.end())
        restart(timeline);
    addPlayers(timeline);
    addNotes(timeline);
    for (nextMark_ = std::max(nextMark_, timeline.marks.first()); nextMark_ < timeline.marks.end();
         ++nextMark_) {
        const Mark& mark = timeline.marks[nextMark_];
        marks_[static_cast<int>(mark.kind)].add(mark.at.time, nextMark_);
    }
    // The last peak is still growing.
    for (std::size_t index = peaks_.end(); index + 1 < timeline.peaks.end(); ++index) {
        peaks_.push({timeline.peaks[index].low, timeline.peaks[index].high});
    }
    addPlots(view.watches);
}

void TimelineIndex::restart(const Timeline& timeline) {
    *this = {};
    revision_ = timeline.revision;
    firstNote_ = timeline.notes.first();
    firstPlayer_ = timeline.players.first();
    peaks_ = Extremes<std::int8_t>(timeline.peaks.first());
}

std::size_t TimelineIndex::freeLane(const Timeline& timeline, Id track, Micros time) {
    std::vector<std::size_t>& lanes = lanesOfTrack_[track];
    for (const std::size_t lane : lanes) {
        const Strand& lives = playerLanes_[lane].lives;
        const std::size_t last = lives.size() > 0 ? lives.record(lives.size() - 1) : 0;
        if (!timeline.players.contains(last) || timeline.players[last].ended.time <= time) return lane;
    }
    if (lanes.size() == kMaxLanesOfTrack) return lanes[laneOfPlayer_.size() % kMaxLanesOfTrack];
    playerLanes_.push_back({track});
    return lanes.emplace_back(playerLanes_.size() - 1);
}

void TimelineIndex::addPlayers(const Timeline& timeline) {
    for (std::size_t id = firstPlayer_ + laneOfPlayer_.size(); id < timeline.players.end(); ++id) {
        if (!timeline.players.contains(id) || !timeline.players[id].played) {
            laneOfPlayer_.push_back(-1);
            continue;
        }
        const PlayerRecord& player = timeline.players[id];
        const std::size_t lane = freeLane(timeline, player.track, player.started.time);
        playerLanes_[lane].lives.add(player.started.time, id);
        laneOfPlayer_.push_back(static_cast<std::int32_t>(lane));
    }
}

void TimelineIndex::addNotes(const Timeline& timeline) {
    for (nextNote_ = std::max(nextNote_, timeline.notes.first()); nextNote_ < timeline.notes.end();
         ++nextNote_) {
        const NoteRecord& note = timeline.notes[nextNote_];
        if (note.generator >= 0) generators_[note.generator].add(note.started.time, nextNote_);
        generatorsUsed_ = std::max(generatorsUsed_, note.generator + 1);
        const std::size_t player = static_cast<std::size_t>(note.player) - firstPlayer_;
        const bool hasLane = player < laneOfPlayer_.size() && laneOfPlayer_[player] >= 0;
        const std::size_t lane = hasLane ? laneOfPlayer_[player] : freeLane(timeline, note.track, kNever);
        playerLanes_[lane].notes.add(note.started.time, nextNote_);
    }
}

void TimelineIndex::addPlots(const std::vector<Watch>& watches) {
    std::map<int, PlotIndex> before = std::exchange(plots_, {});
    for (const Watch& watch : watches) {
        if (!watch.plotted) continue;
        PlotIndex& plot = plots_[watch.id] = std::move(before[watch.id]);
        const std::size_t next = plot.values.end();
        if (plot.text != watch.text || plot.player != watch.plottedPlayer || next < watch.plot.first() ||
            next > watch.plot.end()) {
            plot = {watch.text, watch.plottedPlayer, Extremes<std::int32_t>(watch.plot.first())};
        }
        for (std::size_t index = plot.values.end(); index < watch.plot.end(); ++index) {
            const std::optional<std::int32_t> value = watch.plot[index].value;
            value ? plot.values.push({*value, *value}) : plot.values.push({});
        }
    }
}

}  // namespace trackside::ui
