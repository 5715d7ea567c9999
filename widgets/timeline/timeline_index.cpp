#include "widgets/timeline/timeline_index.h"

#include <algorithm>
#include <utility>

namespace trackside::ui {
namespace {

/// More players of one track than this, at once, take turns in its lanes.
constexpr std::size_t kMaxLanesOfTrack = 32;

}  // namespace

void TimelineIndex::update(const ViewPtr& view) {
    if (view == indexed_) return;
    const ViewPtr before = indexed_ ? indexed_ : view;
    const Timeline& timeline = view->timeline;
    const bool mostlyForgotten = timeline.notes.first() > firstNote_ + timeline.notes.size();
    if (!indexed_ || mostlyForgotten) {
        restart(timeline);
    } else if (timeline.revision != before->timeline.revision) {
        takeBack(before->timeline, timeline);
    }
    indexed_ = view;
    addPlayers(timeline);
    addNotes(timeline);
    for (nextMark_ = std::max(nextMark_, timeline.marks.first()); nextMark_ < timeline.marks.end();
         ++nextMark_) {
        const Mark& mark = timeline.marks[nextMark_];
        marks_[static_cast<int>(mark.kind)].add(mark.at.time, nextMark_);
    }
    if (timeline.peaks.first() > peaks_.end()) peaks_ = Extremes<std::int8_t>(timeline.peaks.first());
    // The last peak is still growing.
    for (std::size_t index = peaks_.end(); index + 1 < timeline.peaks.end(); ++index) {
        peaks_.push({timeline.peaks[index].low, timeline.peaks[index].high});
    }
    addPlots(before->watches, view->watches);
}

void TimelineIndex::restart(const Timeline& timeline) {
    *this = {};
    firstNote_ = timeline.notes.first();
    firstPlayer_ = timeline.players.first();
    peaks_ = Extremes<std::int8_t>(timeline.peaks.first());
}

void TimelineIndex::takeBack(const Timeline& before, const Timeline& timeline) {
    nextNote_ = keptEnd(before.notes, timeline.notes);
    if (nextNote_ == 0) return restart(timeline);
    const std::size_t nextPlayer = std::max(keptEnd(before.players, timeline.players), firstPlayer_);
    laneOfPlayer_.resize(nextPlayer - firstPlayer_);
    for (Strand& notes : generators_) notes.dropFrom(nextNote_);
    for (PlayerLane& lane : playerLanes_) {
        lane.lives.dropFrom(nextPlayer);
        lane.notes.dropFrom(nextNote_);
    }
    nextMark_ = keptEnd(before.marks, timeline.marks);
    for (Strand& marks : marks_) marks.dropFrom(nextMark_);
    peaks_.dropFrom(keptEnd(before.peaks, timeline.peaks));
}

int TimelineIndex::generatorsUsed() const {
    int count = synth::kGeneratorCount;
    while (count > 0 && generators_[count - 1].empty()) --count;
    return count;
}

std::vector<const PlayerLane*> TimelineIndex::playerLanes() const {
    std::vector<const PlayerLane*> lanes;
    for (const PlayerLane& lane : playerLanes_) {
        if (!lane.lives.empty() || !lane.notes.empty()) lanes.push_back(&lane);
    }
    return lanes;
}

std::size_t TimelineIndex::freeLane(const Timeline& timeline, Id track, Micros time) {
    std::vector<std::size_t>& lanes = lanesOfTrack_[track];
    for (const std::size_t lane : lanes) {
        const Strand& lives = playerLanes_[lane].lives;
        const std::size_t last = lives.empty() ? 0 : lives.record(lives.size() - 1);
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
        const std::size_t player = static_cast<std::size_t>(note.player) - firstPlayer_;
        const bool hasLane = player < laneOfPlayer_.size() && laneOfPlayer_[player] >= 0;
        const std::size_t lane = hasLane ? laneOfPlayer_[player] : freeLane(timeline, note.track, kNever);
        playerLanes_[lane].notes.add(note.started.time, nextNote_);
    }
}

void TimelineIndex::addPlots(const std::vector<Watch>& before, const std::vector<Watch>& watches) {
    auto known = std::exchange(plots_, {});
    for (const Watch& watch : watches) {
        if (!watch.plotted) continue;
        const auto earlier = std::ranges::find(before, watch.id, &Watch::id);
        const std::size_t kept =
            earlier != before.end() && known.contains(watch.id) ? keptEnd(earlier->plot, watch.plot) : 0;
        Extremes<std::int32_t>& values = plots_[watch.id] =
            kept != 0 ? std::move(known[watch.id]) : Extremes<std::int32_t>(watch.plot.first());
        values.dropFrom(kept);
        for (std::size_t index = values.end(); index < watch.plot.end(); ++index) {
            const std::optional<std::int32_t> value = watch.plot[index].value;
            value ? values.push({*value, *value}) : values.push({});
        }
    }
}

}  // namespace trackside::ui
