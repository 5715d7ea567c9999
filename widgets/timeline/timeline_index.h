#pragma once

#include <array>
#include <map>
#include <vector>

#include "debugger/view.h"
#include "widgets/timeline/extremes.h"
#include "widgets/timeline/strand.h"

namespace trackside::ui {

constexpr int kMarkKindCount = static_cast<int>(Mark::Kind::Edit) + 1;

/// Players of one track share a lane as long as they do not live at the same time.
struct PlayerLane {
    Id track = 0;
    Strand lives;
    Strand notes;
};

/// An index up to which `after` has taken back no entry of `before`, an earlier copy of it; 0 if none is
/// known. A log copies a chunk before it writes to it, so an entry that both hold at one address was never
/// dropped, and nor was any before it.
template <typename T>
std::size_t keptEnd(const SharedLog<T>& before, const SharedLog<T>& after) {
    const std::size_t first = std::max(before.first(), after.first());
    for (std::size_t end = std::min(before.end(), after.end()); end > first; --end) {
        if (&before[end - 1] == &after[end - 1]) return end;
    }
    return 0;
}

/// Sorts the history into rows, so that drawing never has to search all of it. It takes in only what is new,
/// and takes back only what the history has.
class TimelineIndex {
public:
    void update(const ViewPtr& view);

    const Strand& notesOn(int generator) const { return generators_[generator]; }
    /// One more than the highest that has played.
    int generatorsUsed() const;
    /// Those that hold anything.
    std::vector<const PlayerLane*> playerLanes() const;
    const Strand& marks(Mark::Kind kind) const { return marks_[static_cast<int>(kind)]; }
    const Extremes<std::int8_t>& peaks() const { return peaks_; }
    /// Of a watch that is plotted.
    const Extremes<std::int32_t>& plot(int watch) const { return plots_.at(watch); }

private:
    void restart(const Timeline& timeline);
    void takeBack(const Timeline& before, const Timeline& timeline);
    void addPlayers(const Timeline& timeline);
    void addNotes(const Timeline& timeline);
    void addPlots(const std::vector<Watch>& before, const std::vector<Watch>& watches);
    std::size_t freeLane(const Timeline& timeline, Id track, Micros time);

    ViewPtr indexed_;
    std::size_t firstNote_ = 0;
    std::size_t nextNote_ = 0;
    std::size_t firstPlayer_ = 0;
    std::size_t nextMark_ = 0;
    std::array<Strand, synth::kGeneratorCount> generators_;
    std::vector<PlayerLane> playerLanes_;
    std::map<Id, std::vector<std::size_t>> lanesOfTrack_;
    std::vector<std::int32_t> laneOfPlayer_;  ///< from `firstPlayer_`; -1 for one that never ran
    std::array<Strand, kMarkKindCount> marks_;
    Extremes<std::int8_t> peaks_;
    std::map<int, Extremes<std::int32_t>> plots_;
};

}  // namespace trackside::ui
